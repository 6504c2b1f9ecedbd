import { isData, isText, mapValues } from '../common/data.ts';
import { randomId } from '../common/digest.ts';

/** The key of the object that stands in for a part. No JSON that people write has it. */
const PART = '\0part';
/** About how many characters make a value worth a record of its own. */
const PART_SIZE = 2000;

interface Part {
  id: string;
  /** The values inside it that are parts themselves. */
  inner: unknown[];
}

/**
 * Cuts the large values out of a snapshot, so that each is written once. A snapshot is never changed in place,
 * which means that a value met before is known by its identity, without being looked at again.
 */
export class Parts {
  #known = new Map<unknown, Part>();

  /** `keep` is to be called once the changes have been written. */
  split(root: object) {
    const known = this.#known;
    const live = new Map<unknown, Part>();
    const added = new Map<string, unknown>();
    let size = 0;

    const keepAlive = (value: unknown, part = known.get(value)) => {
      if (!part || live.has(value)) return;
      live.set(value, part);
      for (const inner of part.inner) keepAlive(inner);
    };
    const pack = (value: unknown, found: unknown[]): unknown => {
      let part = live.get(value) ?? known.get(value);
      if (!part) {
        const [start, inner] = [size, []];
        const packed = mapChildren(value, (child) => pack(child, inner));
        size += isText(value) ? value.length : 10;
        if (size - start < PART_SIZE || value === root) return (found.push(...inner), packed);
        size = start;
        added.set((part = { id: randomId(), inner }).id, packed);
      }
      keepAlive(value, part);
      found.push(value);
      size += 20;
      return { [PART]: part.id };
    };

    const packed = pack(root, []);
    const removed = [...known].filter(([value]) => !live.has(value)).map(([, { id }]) => id);
    return { packed, added, removed, keep: () => (this.#known = live) };
  }

  /** Puts a snapshot together again. What was shared when it was split is shared again. */
  join(packed: unknown, read: (id: string) => unknown): unknown {
    const joined = new Map<string, unknown>();
    const known = (this.#known = new Map<unknown, Part>());
    const unpack = (value: unknown, found: unknown[]): unknown => {
      const id = isData(value) && value[PART];
      if (!isText(id)) return mapChildren(value, (child) => unpack(child, found));
      if (!joined.has(id)) {
        const inner: unknown[] = [];
        joined.set(id, unpack(read(id), inner));
        known.set(joined.get(id), { id, inner });
      }
      found.push(joined.get(id));
      return joined.get(id);
    };
    return unpack(packed, []);
  }
}

const mapChildren = (value: unknown, change: (child: unknown) => unknown): unknown =>
  Array.isArray(value) ? value.map(change) : isData(value) ? mapValues(value, change) : value;
