import { Conversation, defineBot, type BotConfig } from '../../src/core.ts';
import { typeOf } from './same.ts';

const bot = defineBot({
  initial: 'ask',
  context: { best: { type: 'integer', value: 0, scope: 'visitor' }, names: ['a'] },
  handlers: [{ command: 'help', render: 'Ask me.' }],
  states: {
    ask: {
      inputs: { age: { type: 'integer', user_input: true, validations: [{ min_number: '{{context.best}}' }] } },
      tasks: [{ module_type: 'MyOwnModule', module_config: { anything: 1 } }],
      render: { text: 'Hi', buttons: [[{ content: 'Go', on_click: { event: 'go', payload: { n: 1 } } }]] },
      transitions: { go: [{ condition: '{{age > 1}}', target: 'page' }, 'ask'] },
    },
    page: { layout: [{ row: [{ field: 'name' }, { button: 'send', submit: true }] }] },
  },
});
typeOf(bot).is<BotConfig>(true);
new Conversation(bot);

// @ts-expect-error A bot has states.
defineBot({ initial: 'a' });
// @ts-expect-error There is no such field.
defineBot({ states: { a: { transtions: {} } } });
// @ts-expect-error A condition is an expression, in braces.
defineBot({ states: { a: { transitions: { go: { condition: 'age > 1' } } } } });
// @ts-expect-error A task has a module_type.
defineBot({ states: { a: { tasks: [{ name: 'fetch' }] } } });
// @ts-expect-error A flag is no text.
defineBot({ states: { a: { properties: { is_final: 'yes' } } } });
