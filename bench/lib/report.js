export const count = (value) => Math.round(value).toLocaleString('en');
export const ms = (value) => `${value < 10 ? value.toFixed(1) : count(value)} ms`;
export const times = (ratio) => `${ratio.toFixed(ratio < 3 ? 2 : 1)}×`;

/** A Markdown table, whose first row is the heading. */
export function table(rows) {
  const [heading, ...body] = rows.map((row) => `| ${row.join(' | ')} |`);
  return [heading, `|${'---|'.repeat(rows[0].length)}`, ...body].join('\n');
}
