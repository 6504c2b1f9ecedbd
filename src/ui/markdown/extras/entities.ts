import { own } from '../../../common/data.ts';

// The full table is larger than the lexer, and only the browser's HTML parser, which we never call, has it built in.
// prettier-ignore
const NAMED: Record<string, string> = {
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\xa0', ensp: '\u2002', emsp: '\u2003',
  copy: '©', reg: '®', trade: '™', deg: '°', times: '×', euro: '€', pound: '£', middot: '·', bull: '•', hellip: '…',
  ndash: '–', mdash: '—', lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”', laquo: '«', raquo: '»', larr: '←', rarr: '→',
};

const character = (code: number) => String.fromCodePoint(code && code < 0x110000 ? code : 0xfffd);

export const decodeEntities = (text: string): string =>
  text.replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (entity, number: string | undefined, name: string) =>
    number ? character(+`0${number}`) : (own(NAMED, name) ?? entity),
  );
