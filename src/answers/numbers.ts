import { readNumber } from '../config/scalars.ts';
import { foldText } from '../understanding/text.ts';
import { distinct, range, type Readings } from './reading.ts';
import { HAN_NUMBER, perLocale, plainly, UNSPACED, Vocabulary, withHanDigits } from './vocabulary.ts';
import { entriesOf, wordsOf } from './words.ts';

/** Digits and what may stand between them. A space or an apostrophe counts only before a group of three. */
const NUMERAL = /(?:(?<![\p{L}.])\.)?\d+(?:[.,٫٬]\d+|[ '’]\d{3}(?!\d))*/gu;
/** A minus before the number or before its currency, as in "-$20" and "CHF-20". */
const MINUS = /(^|\s|\p{Sc}|^\p{Lu}{3})[-−]$|^[-−–]\s?\p{L}{0,3}\p{Sc}?\s?$/u;
/** Fractions and powers, such as "1½" and "10²", and bounds, such as "<5". */
const NO_PLAIN_NUMBER = /(?<!\p{L})\p{No}|[<>≤≥]|\d\s?[-−+]$|^\(.*\)$/u;
/** As in "A4" and "B-12". A currency's code may touch its number. */
const NAME_BEFORE = /[\p{sc=Latin}\p{sc=Cyrillic}]\p{Pd}?$/u;
const CURRENCY_BEFORE = /(^|[\s−-])(\p{Lu}{3}-?|Rs|kr)$/u;
const HAN_COUNT = new RegExp(`^${HAN_NUMBER}(?=[个個位人名つ]|$)`, 'g');
const STARS = /^([★⭐🌟]\ufe0f?\s?)+☆*$/u;

/** The words that make a number beside them another: "thousand", "Mio.", "万", "minus", "two". */
const changersOf = perLocale((locale) => {
  const magnitudes = distinct([locale, 'en']).flatMap((each) =>
    (['short', 'long'] as const).flatMap((compactDisplay) => {
      const format = new Intl.NumberFormat(each, { notation: 'compact', compactDisplay });
      const samples = range(3, 12).flatMap((power) => [1, 1.5, 2, 5].map((times) => times * 10 ** power));
      return samples.flatMap((sample) => format.formatToParts(sample)).filter(({ type }) => type === 'compact');
    }),
  );
  // In many languages, the word for one is also "a".
  const numberWords = entriesOf('numbers', locale).filter(({ word, index }) => index > 1 && !UNSPACED.test(word));
  const words = [...magnitudes.map(({ value }) => value), ...numberWords.map(({ word }) => word)];
  return distinct([...words, ...wordsOf('changesNumber', locale)].map(plainly));
});

/** The number in a text that has just one. */
export function readNumbers(typed: string, locale: string): Readings<number> {
  const text = withHanDigits(typed, HAN_COUNT);
  if (NO_PLAIN_NUMBER.test(text)) return [];
  const whole = readNumber(text, locale);
  if (whole !== undefined) return [whole];

  const [found, ...others] = text.matchAll(NUMERAL);
  if (!found) return readNumberWord(text, locale);
  const before = text.slice(0, found.index);
  const after = text.slice(found.index + found[0].length);
  const isPartOfName = NAME_BEFORE.test(before) && !CURRENCY_BEFORE.test(before);
  if (others.length || isPartOfName || changesNumber(before, after, locale)) return [];

  const number = readNumeral(found[0], locale);
  if (number === undefined) return [];
  if (MINUS.test(before)) return [-number];
  return /[\p{Pd}−,.]$/u.test(before) && !/\p{L}\.$/u.test(before) ? [] : [number];
}

function changesNumber(before: string, after: string, locale: string): boolean {
  // "5k" and "5 k" are thousands, but "5 m" is metres.
  const rest = ` ${plainly(before)} ${plainly(after.replace(/^ [mtb]\b/, ''))} `;
  return changersOf(locale).some((word) => rest.includes(UNSPACED.test(word) ? word : ` ${word} `));
}

/** By the page's separators, or else by any that leave no doubt: "1 234,5", "1'234.5", "1.234,5". */
function readNumeral(numeral: string, locale: string): number | undefined {
  const ungrouped = numeral.replace(/[ '’٬]/g, '');
  if (ungrouped.includes('٫')) return readNumber(ungrouped.replace('٫', '.'));
  const inPagesWay = readNumber(numeral, locale) ?? readNumber(ungrouped, locale);
  const hasSeveralMarks = ungrouped.split(/[.,]/).length > 2;
  if (inPagesWay !== undefined || !hasSeveralMarks) return inPagesWay;
  return readNumber(ungrouped, 'en') ?? readNumber(ungrouped, 'de');
}

const numberWordsOf = perLocale((locale) => {
  const vocabulary = new Vocabulary<{ number: number }>(locale);
  vocabulary.addKind('party', null);
  for (const { word, index } of entriesOf('numbers', locale)) vocabulary.add(word, { number: index });
  return vocabulary;
});

/** Only known words may stand beside it, since any other could make it another number, as in "forty two". */
function readNumberWord(text: string, locale: string): Readings<number> {
  const cuts = numberWordsOf(locale).cut(text);
  return distinct(
    cuts.flatMap(([term, ...others]) => (typeof term === 'object' && !others.length ? [term.number] : [])),
  );
}

/** Also reads a row of stars, and "4/5" if the scale does end at 5. */
export function readRatings(text: string, locale: string, max: unknown): Readings<number> {
  if (STARS.test(text)) return [text.match(/[★⭐🌟]/gu)!.length];
  const outOf = ['/', ...wordsOf('outOf', locale)].map(foldText).join('|');
  const scale = new RegExp(`(?<=\\d)\\s?(${outOf})\\s?${Number(max)}(?!\\d)`);
  return readNumbers(foldText(text).replace(scale, ''), locale);
}
