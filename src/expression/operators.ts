// JavaScript's own operators do the converting, so operands may be anything; `number` only satisfies the compiler.
type Binary = (left: number, right: number) => unknown;

/** From the loosest binding to the tightest. For the logical three, the function says whether the left side decides. */
const levels: Record<string, Binary>[] = [
  { '??': (a) => a != null, '||': (a) => a },
  { '&&': (a) => !a },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  // eslint-disable-next-line eqeqeq -- these are the loose operators themselves
  { '==': (a, b) => a == b, '!=': (a, b) => a != b, '===': (a, b) => a === b, '!==': (a, b) => a !== b },
  {
    '<': (a, b) => a < b,
    '>': (a, b) => a > b,
    '<=': (a, b) => a <= b,
    '>=': (a, b) => a >= b,
    in: (a, b) => a in (b as unknown as object),
  },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b, '>>>': (a, b) => a >>> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => a / b, '%': (a, b) => a % b },
  { '**': (a, b) => a ** b },
];

export const binaryOperators = new Map(
  levels.flatMap((operators, index) =>
    Object.entries(operators).map(([token, apply]) => [token, [index + 1, apply]] as [string, [number, Binary]]),
  ),
);

export const isLogical = (token: string): boolean => /^(&&|\|\||\?\?)/.test(token);

export const unaryOperators: Record<string, (value: number) => unknown> = {
  '!': (a) => !a,
  '-': (a) => -a,
  '+': (a) => +a,
  '~': (a) => ~a,
  typeof: (a) => typeof a,
  void: () => {},
};
