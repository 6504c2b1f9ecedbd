// Leaves conversations with work pending, in the built widget and under Node, and writes what each stored to a fixture.
import { startChat } from '../test/support/chat.js';
import { startProvider } from '../test/support/mock-provider.js';
import { startReceiver, until } from '../test/support/receiver.js';
import { element } from '../test/support/site.js';
import { answering, calling, modelTask, working } from '../test/support/tool-model.js';
import { recordsAfter, writeFixture } from './lib/fixture.js';

const bot = {
  id: 'workshop',
  initial: 'home',
  context: { reply: '' },
  transitions: { book: '.book', order: '.order', CHAT: '.answer' },
  states: {
    home: { render: 'Hello' },
    book: {
      properties: { progress: true },
      inputs: {
        name: { ask: ['Welcome!', 'Who is it for?'] },
        note: { ask: 'Any wishes?', validations: { required: false }, default_value: 'no wishes' },
        bikes: { ask: 'How many bikes, {{name}}?', type: 'integer' },
        town: { ask: 'In which town?' },
      },
      render: 'Booked: {{name}}, {{note}}, {{bikes}} in {{town}}',
    },
    answer: {
      inputs: { question: { type: 'IM' } },
      tasks: [modelTask({ work: working(), agreed: working({ confirm: 'Do job {{number}}?' }) })],
      outputs: { 'context.reply': '{{reply}}' },
      transitions: { ALWAYS: 'show' },
    },
    show: {
      tasks: [{ module_type: 'Work', module_config: { number: 0 } }],
      emit: 'shown',
      render: { text: '{{context.reply}}', actions: ['regenerate'] },
    },
    order: {
      render: 'Ordered',
      deliver: [
        { name: 'hook', url: '{{host.hook}}', body: { id: '{{delivery.id}}', item: 'Bell' } },
        { name: 'order', body: { item: 'Bell' } },
      ],
    },
  },
};

const provider = await startProvider();
const receiver = await startReceiver();
receiver.answer = () => 503;
const withModel = { modules: { llm: provider.endpoints.llm } };

/** `steps` are calls that the element and a `Conversation` both have, and `answers` those of the model. */
const PLAYS = {
  questions: {
    steps: [
      ['trigger', 'book'],
      ['send', 'Ann'],
      ['send', 'Skip'],
    ],
  },
  confirmation: {
    options: withModel,
    steps: [['send', 'Go']],
    answers: [calling(['work', { number: 1 }], ['agreed', { number: 2 }], ['work', { number: 3 }])],
  },
  reply: {
    options: withModel,
    steps: [['send', 'Go']],
    answers: [calling(['work', { number: 1 }]), answering('First reply')],
  },
  delivery: {
    options: { variables: { hook: receiver.hook }, modules: { results: { url: receiver.results } } },
    steps: [['trigger', 'order']],
    // By a second try, the failure of the first is stored.
    isOver: () => receiver.tries.filter(({ url }) => url === '/lead').length > 1,
  },
};

async function perform({ steps, answers = [], isOver = () => true }, call) {
  receiver.tries.length = 0;
  provider.next(...answers);
  for (const step of steps) await call(step);
  await until(isOver);
}

async function playUnderNode(play) {
  const chat = await startChat(bot, { ...play.options, tasks: { Work: ({ number }) => ({ did: number }) } });
  await perform(play, ([method, given]) => chat[method](given));
  const saved = await chat.save();
  chat.dispose();
  return saved;
}

function playInBrowser(play) {
  const attributes = Object.entries(play.options ?? {}).map(([name, value]) => `${name}='${JSON.stringify(value)}'`);
  return recordsAfter(element(bot, attributes.join(' ')), async ({ chat }) => {
    await chat.evaluate((widget) => {
      widget.bot.module('Work', ({ number }) => ({ did: number }));
    });
    await perform(play, (step) => chat.evaluate((widget, [method, given]) => widget[method](given), step));
  });
}

try {
  const stored = {};
  for (const [name, play] of Object.entries(PLAYS)) {
    stored[name] = { saved: await playUnderNode(play), records: await playInBrowser(play) };
  }
  const receiverOrigin = new URL(receiver.hook).origin;
  writeFixture(stored.reply.saved.version, '-pending', { bot, time: Date.now(), receiverOrigin, ...stored });
} finally {
  await Promise.all([provider.close(), receiver.close()]);
}
