import { medians } from '../lib/medians.js';
import { count, ms, times } from '../lib/report.js';

export const title = 'A turn';

const TURNS = 30;
const CASES = [
  { name: '100 messages', messages: 100, catalogue: 1 },
  { name: '10,000 messages', messages: 10_000, catalogue: 1 },
  { name: '100 messages and a 1 MB catalogue', messages: 100, catalogue: 1_000_000 },
];

export async function run(lab) {
  const results = await medians(3, CASES, ({ messages, catalogue }) =>
    lab.visit(async ({ page, call, timed }) => {
      await page.goto('/');
      await call('turns', 'seed', messages, catalogue);
      await page.reload();
      await call('turns', 'mount', catalogue);
      await call('turns', 'take', 5);
      const { time, cpu } = await timed(() => call('turns', 'take', TURNS));
      return { time: time / TURNS, cpu: cpu / TURNS, written: await call('turns', 'written') };
    }),
  );
  const [short, long, large] = results;
  return {
    rows: [
      ['Conversation', 'CPU', 'Until stored and painted', 'Characters written'],
      ...results.map(({ cpu, time, written }, at) => [CASES[at].name, ms(cpu), ms(time), count(written)]),
    ],
    goals: [
      [
        'A turn costs at most 1.5 times as much at 10,000 messages as at 100',
        `${times(long.cpu / short.cpu)} in CPU, ${times(long.time / short.time)} in time`,
        long.cpu <= 1.5 * short.cpu && long.time <= 1.5 * short.time,
      ],
      [
        'A 1 MB catalogue is not copied or written again (at most 1.5 times)',
        `${times(large.cpu / short.cpu)} in CPU, ${times(large.written / short.written)} written`,
        large.cpu <= 1.5 * short.cpu && large.written <= 1.5 * short.written,
      ],
    ],
  };
}
