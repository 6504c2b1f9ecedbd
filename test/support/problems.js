import { check } from '../../src/tools/check/index.ts';

const FINAL = { properties: { is_final: true } };

/** Each problem as `severity code marked-text → suggestion`. */
export function problemsIn(bot) {
  const text = typeof bot === 'string' ? bot : JSON.stringify(bot, null, 1);
  return check(text).map(({ severity, code, offset, length, suggestion }) =>
    [severity, code, text.slice(offset, offset + length), ...(suggestion ? ['→', suggestion] : [])].join(' '),
  );
}

/** A final state, which is no dead end, with this text. */
export const saying = (text, rest = {}) => ({ ...FINAL, render: { text }, ...rest });
