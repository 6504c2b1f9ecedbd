import assert from 'node:assert/strict';
import { check } from '../../src/tools/check/index.ts';
import { medians } from '../lib/medians.js';
import { count, ms, times } from '../lib/report.js';

export const title = 'The checker';

const SIZES = [100, 250, 1000];
/** The most that counts as in proportion, for ten times the states. */
const LIMIT = 13;

/** A ring of states with inputs, outputs, expressions and buttons. The last has a misspelt target. */
function botOf(size) {
  const state = (index) => ({
    inputs: { [`answer_${index}`]: { type: 'text', user_input: true } },
    outputs: { 'context.total': `{{context.total + answer_${index}.length}}` },
    render: {
      text: `Step ${index}: {{answer_${index}}} makes {{context.total}}`,
      buttons: ['next', 'home'].map((event) => ({ content: event, on_click: event })),
    },
    transitions: { next: index < size - 1 ? `step_${index + 1}` : 'stpe_0', home: 'step_0' },
  });
  const states = Object.fromEntries(Array.from({ length: size }, (_, index) => [`step_${index}`, state(index)]));
  return JSON.stringify({ id: 'ring', initial: 'step_0', context: { total: 0 }, states }, null, 2);
}

/** A small bot is checked many times over, so that every sample bears its share of garbage collection. */
function measure({ text, repeats }) {
  const start = process.cpuUsage();
  for (let repeat = 0; repeat < repeats; repeat++) {
    const messages = check(text).map(({ message }) => message);
    assert.match(messages.join('\n'), /^.*stpe_0.*$/);
  }
  const { user, system } = process.cpuUsage(start);
  return { time: (user + system) / 1000 / repeats };
}

export async function run() {
  const bots = SIZES.map((size) => ({ text: botOf(size), repeats: SIZES.at(-1) / size }));
  await medians(3, bots, measure);
  const results = await medians(9, bots, measure);
  const ratio = results.at(-1).time / results[0].time;
  return {
    rows: [['States', 'CPU'], ...results.map(({ time }, at) => [count(SIZES[at]), ms(time)])],
    goals: [
      [`Checking 1,000 states takes about ten times as long as 100 (at most ${LIMIT})`, times(ratio), ratio <= LIMIT],
    ],
  };
}
