// Each reader takes trimmed text and gives `undefined` for what it cannot read.

export function readNumber(text: string, lang?: string): number | undefined {
  const { group, decimal } = separators(lang);
  const digits = text
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16));
  const isGrouped = new RegExp(`^[+-]?[1-9]\\d{0,2}([${group}]\\d{2,3})*[${group}]\\d{3}([${decimal}]\\d+)?$`);
  const plain = (isGrouped.test(digits) ? digits.replaceAll(group, '') : digits).replace(decimal, '.');
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

function separators(lang = 'en'): { group: string; decimal: string } {
  try {
    const [, group = ',', decimal = '.'] = (11111.1)
      .toLocaleString(lang)
      .normalize('NFKC')
      .split(/\p{Nd}+/u);
    return { group, decimal };
  } catch {
    // A page's `lang` may be anything.
    return separators();
  }
}

export function readDate(text: string): string | undefined {
  if (/^-?\d{1,11}$/.test(text)) return new Date(Number(text) * 1000).toISOString();
  const day = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/.exec(text)?.[1];
  // `Date` rolls 30 February over into March, so the day must come back as it went in.
  const isReal = day && Date.parse(text) + 1 && new Date(day).toJSON()?.startsWith(day);
  return isReal ? text.replace(' ', 'T') : undefined;
}

/** An ISO 8601 duration. `#` stands for a number. */
export const DURATION = RegExp(
  /^P(?!$)(#Y)?(#M)?(#W)?(#D)?(?:T(?!$)(#H)?(#M)?(#S)?)?$/.source.replaceAll('#', '\\d+(?:\\.\\d+)?'),
  'i',
);
