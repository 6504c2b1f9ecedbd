/**
 * The text of a bot with a chain of `size` states, in automata of `group` each if that is given.
 * With `mistakes`, every state has a misspelt target, event, local and context key: four errors.
 */
export function largeBot(size, { mistakes = false, group = size } = {}) {
  const slip = (word) => (mistakes ? word.replace(/^(.)(.)/, '$2$1') : word);
  const context = {};
  const parts = {};
  for (let index = 0; index < size; index++) {
    const next = (index + 1) % size;
    const [part, nextPart] = [index, next].map((at) => `part_${Math.floor(at / group)}`);
    context[`visits_${index}`] = 0;
    (parts[part] ??= { initial: `step_${index}`, states: {} }).states[`step_${index}`] = {
      outputs: { count: `{{context.${slip(`visits_${index}`)} + 1}}`, [`context.visits_${index}`]: '{{count}}' },
      render: {
        text: `Step ${index}, visit {{${slip('count')}}}`,
        buttons: [{ content: 'Next', on_click: slip(`next_${index}`) }],
      },
      transitions: { [`next_${index}`]: slip(part === nextPart ? `step_${next}` : `${nextPart}.step_${next}`) },
    };
  }
  return JSON.stringify({ initial: 'part_0', context, states: parts }, null, 2);
}
