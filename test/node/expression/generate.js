/** The names that generated expressions use. */
export const sampleNames = () => ({
  n: 7,
  half: -0.5,
  word: 'Héllo wörld',
  digits: '42',
  none: null,
  list: [3, 1, 2],
  context: { count: 2, tags: ['b', 'a'], user: { name: 'Ann', age: 30 }, rows: [{ id: 2 }, { id: 1 }] },
});

const words = (text) => text.split(' ');
const LEAVES = [
  ...words('0 1 2 10 1.5 .5 1e3 0x1f 0b11 000 017 1_000 NaN Infinity true false null undefined'),
  ...words(String.raw`'' 'a' "b" '}}' "{{" '\n' '\u00e9' '\x41' '\u{1F600}' 'it\'s' '10' '\\'`),
  ...words('n half word digits none context.count context.user.name context.missing list.length missing'),
];
const BINARY = words('+ + - * / % == != === !== < > <= >= && || & | ^ << >> >>>');
const PLACES = words('n word fresh context.count context.user.age context.added list[0] context.rows[1].id');
const LISTS = words('list context.tags context.rows [1,2,3] word.split("l") Object.keys(context.user)');

/** Returns a function that makes one expression after another, the same ones for the same seed. */
export function expressionMaker(seed) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  const pick = (options) => options[Math.floor(random() * options.length)];

  function make(depth, leaves) {
    if (depth <= 0) return pick(leaves);
    const any = () => make(depth - 1 - Math.floor(random() * 2), leaves);
    const body = () => `(${make(depth - 1, [...leaves, ...Array(12).fill('x'), 'i', 'i'])})`;
    const list = () => pick(LISTS);
    return pick([
      () => `${any()} ${pick(BINARY)} ${any()}`,
      () => `${any()} ${pick(BINARY)} ${any()} ${pick(BINARY)} ${any()}`,
      () => `(${any()}) ${pick(BINARY)} (${any()})`,
      () => `((${any()}) ?? (${any()}))`,
      () => `2 ** ${pick(['3', '-1', '1 ** 2', '2 ** 3'])}`,
      () => `${pick(words('! - + ~ typeof void'))} (${any()})`,
      () => `${pick(words('! - typeof'))} ${pick(leaves)}`,
      () => `${any()} ? ${any()} : ${any()}`,
      () => `(${any()}, ${any()})`,
      () => `\`a\${${any()}}}b\${ ${any()} }\``,
      () => `[${any()}, ...${list()}, ${any()},]`,
      () => `({ a: ${any()}, 'b c': { n }, [${any()}]: 1, ...${pick(['context.user', 'none', 'list'])} })`,
      () => `(${any()})${pick(words('?.length ?.[0] ?.a.b ?.trim?.() .length [1]'))}`,
      () => `${list()}[+(${any()})]`,
      () => `((${any()}) in ${pick(['list', 'context'])})`,
      () => `${list()}.${pick(words('map filter find findIndex some every flatMap'))}((x, i) => ${body()})`,
      () => `${list()}.reduce((x, _, i) => ${body()}, ${any()})`,
      () => `Object.entries(context.user).map(([i, x]) => ${body()})`,
      () => `context.rows.map(({ id: x }, i) => ${body()})`,
      () => `${list()}.${pick(words('includes indexOf slice concat join at push unshift'))}(${any()})`,
      () => `${list()}.${pick(words('sort() reverse() pop() shift() splice(1,1) length'))}`,
      () => `String(${any()}).${pick(words('trim() toUpperCase() slice(1,-1) padStart(4,"0") split("") at(-1)'))}`,
      () => `String(${any()}).replace(${pick(['/l+/g', '/[}/]/', '/^\\d/', '"a"'])}, ${pick(['"$&!"', 'x => x + x'])})`,
      () => `/^[a-z]+$/i.test(${any()})`,
      () => `Math.${pick(words('max min round floor abs sign'))}(${any()}, ${any()})`,
      () => `${pick(words('Number Boolean parseInt isNaN Array.isArray JSON.stringify'))}(${any()})`,
      () => `[...new Set([${any()}, ${any()}])]`,
      () => `new Date(${pick(['0', '86400000 * n', '"2024-02-29"'])}).${pick(words('toISOString() getUTCDay()'))}`,
      () => `(${pick(PLACES)} ${pick(words('= = += -= *= ||= &&= ??='))} ${any()})`,
      () => `(${pick(PLACES)}${pick(['++', '--'])})`,
      () => `(${pick(['++', '--'])}${pick(PLACES)})`,
    ])();
  }
  return () => make(1 + Math.floor(random() * 3), LEAVES);
}
