import { joinBytes, type Bytes } from '../files.ts';

const viewOf = (bytes: Bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Where a WAV file's samples start: after the name and size of its `data` chunk. */
function samplesStart(wav: Bytes): number {
  for (let offset = 12; offset + 8 <= wav.length;) {
    if (String.fromCharCode(...wav.subarray(offset, offset + 4)) === 'data') return offset + 8;
    const size = viewOf(wav).getUint32(offset + 4, true);
    offset += 8 + size + (size % 2);
  }
  return wav.length;
}

/** One recording from several. MP3 frames simply follow each other; WAV has a header that states its length. */
export function joinAudio([first, ...rest]: [Bytes, ...Bytes[]], type: string): Bytes {
  if (type !== 'audio/wav' || !rest.length) return joinBytes([first, ...rest]);
  const start = samplesStart(first);
  const joined = joinBytes([first, ...rest.map((wav) => wav.subarray(samplesStart(wav)))]);
  viewOf(joined).setUint32(4, joined.length - 8, true);
  viewOf(joined).setUint32(start - 4, joined.length - start, true);
  return joined;
}
