import { fold, nearest } from '../../common/suggest.ts';

/** Up to this many words are simply compared one by one. */
const FEW = 100;
const LONGEST = 100;

const shortenings = (word: string): string[] => {
  const lower = fold(word);
  return [lower, ...Array.from(lower, (_, at) => lower.slice(0, at) + lower.slice(at + 1))];
};

/**
 * Names that can be searched for a misspelling in a time that does not grow with their number. Two words that are one
 * slip apart are the same once each has lost at most a letter, so a large set is indexed by those shortenings.
 */
export class Words extends Set<string> {
  #index: Map<string, string[]> | undefined;
  /** Finding a name that is several slips away takes a whole pass, so only the first few mistakes get one. */
  #passes = 5;

  /** Call it only when no more words will be added. */
  candidatesFor(word: string): string[] {
    if (this.size <= FEW) return [...this];
    const index = (this.#index ??= this.#buildIndex());
    const near = shortenings(word).flatMap((short) => index.get(short) ?? []);
    return near.length || this.#passes-- <= 0 ? [...new Set(near)] : [...this];
  }

  #buildIndex(): Map<string, string[]> {
    const index = new Map<string, string[]>();
    for (const word of this) {
      for (const short of word.length > LONGEST ? [] : shortenings(word)) {
        const bucket = index.get(short) ?? index.set(short, []).get(short)!;
        if (bucket.length < 3) bucket.push(word);
      }
    }
    return index;
  }
}

/** What `word` is probably a misspelling of. Of equally near names, one in an earlier set wins. */
export function suggest(word: string, ...sets: (Words | string[])[]): string | undefined {
  if (word.length > LONGEST) return undefined;
  const candidates = sets.flatMap((set) => (set instanceof Words ? set.candidatesFor(word) : set));
  return nearest(
    word,
    candidates.filter((candidate) => candidate !== word),
  );
}

/** A map that makes what it lacks. */
export function lazily<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => (made.has(key) ? made : made.set(key, make(key))).get(key)!;
}
