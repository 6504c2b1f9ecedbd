import { medians } from '../lib/medians.js';
import { times } from '../lib/report.js';
import { cost, measureStream, percent } from './streaming.js';

export const title = 'Ten times the text';

const SHAPES = { mixed: 'Mixed Markdown', code: 'One code block', list: 'One list' };
/** The most that counts as about ten times. */
const LIMIT = 13;

export async function run(lab) {
  const rows = [['Text', 'CPU for 10 KB', 'CPU for 100 KB', 'Ratio', 'Shown when half of 100 KB is sent']];
  const ratios = [];
  for (const [shape, name] of Object.entries(SHAPES)) {
    const [short, long] = await medians(3, [10_000, 100_000], (size) =>
      measureStream(lab, { widget: 'ours', shape, size, pieceSize: 25 }),
    );
    ratios.push(long.capped ? Infinity : long.cpu / short.cpu);
    rows.push([name, cost(short), cost(long), times(ratios.at(-1)), long.capped ? '' : percent(long.shownHalfWay)]);
  }
  const worst = Math.max(...ratios);
  const goal = `Ten times the text costs about ten times as much (at most ${LIMIT})`;
  return { rows, goals: [[goal, `${times(worst)} at most`, worst <= LIMIT]] };
}
