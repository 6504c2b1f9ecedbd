import assert from 'node:assert/strict';
import { test } from 'node:test';
import { botOf, buttons, errorCodes, lastMessage, lastText, said, startChat } from '../../support/chat.js';

const task = (module_type, module_config = {}, rest) => ({ module_type, module_config, ...rest });
const after = (state, rest) =>
  botOf({ a: { render: { text: 'a', buttons: buttons('go') } }, b: state }, { transitions: { go: 'b' }, ...rest });
const until = async (holds) => {
  while (!holds()) await new Promise(setImmediate);
};

test('tasks run in order in every spelling, each seeing the results before it', async () => {
  const add = (name, to) => task('Add', { to, output_name: name });
  const spellings = [[add('x', 0), [[add({ name: 'y' }, '{{x}}')]]], { first: add('x', 0), second: add('y', '{{x}}') }];
  for (const tasks of spellings) {
    const chat = await startChat(after({ tasks, render: { text: '{{y}}' } }), {
      tasks: { Add: async ({ to }) => to + 1 },
    });
    await chat.click('go');
    assert.equal(await lastText(chat), '2');
  }
});

test('a module is found by widget id, by type, or by what an AnyWidgetModule stands for', async () => {
  const tasks = [
    task('AnyWidgetModule', { widget_id: '7', user_prompt: '', output_name: 'own' }),
    task('AnyWidgetModule', { user_prompt: '' }),
    task('AnyWidgetModule', { user_prompt: '', function_name: 'f' }),
    task('AnyWidgetModule', { content: '' }),
  ];
  const modules = {
    7: () => 'id',
    LLMModule: () => 'text',
    LLMFunctionModule: () => ({ city: 'Oslo' }),
    TtsModule: () => 'speech:hi',
  };
  const chat = await startChat(after({ tasks, render: { text: '{{own}} {{reply}} {{city}}', audio: '{{result}}' } }), {
    tasks: modules,
  });
  await chat.click('go');
  const { text, audio } = await lastMessage(chat);
  assert.deepEqual([text, audio], ['id text Oslo', 'speech:hi']);
});

test('a failed state commits nothing, and Retry resumes at the task that failed', async () => {
  const calls = [];
  const tasks = {
    One: ({ n }) => (calls.push('one'), n),
    Two: () => (calls.push('two') < 3 ? Promise.reject(new Error('down')) : 2),
  };
  const state = {
    inputs: { n: '{{Math.random()}}' },
    tasks: [task('One', { n: '{{n}}', output_name: 'one', side: '{{context.n = 1}}' }), task('Two')],
    render: { text: '{{one == n}} {{result}}' },
    emit: 'done',
  };
  let chat = await startChat(after(state, { context: { n: 0 } }), { tasks });
  await chat.click('go');
  assert.deepEqual(chat.events.error, [
    { code: 'task_failed', message: 'states.b.tasks[1]: down', path: 'states.b.tasks[1]' },
  ]);
  assert.deepEqual(
    [chat.state, chat.context, chat.events.event, await lastText(chat)],
    ['a', { n: 0 }, [], 'Something went wrong.'],
  );
  chat = await chat.reload();
  assert.deepEqual(chat.buttons, ['go', 'Retry']);
  await chat.click('Retry');
  assert.deepEqual(
    [calls, chat.context, await lastText(chat), chat.buttons],
    [['one', 'two', 'two'], { n: 1 }, 'true 2', ['Restart']],
  );
});

test('Retry keeps the form that was filled in', async () => {
  let calls = 0;
  const tasks = { Flaky: ({ x }) => (calls++ ? x : Promise.reject(new Error('down'))) };
  const chat = await startChat(
    after({
      inputs: { x: { user_input: true } },
      tasks: [task('Flaky', { x: '{{x}}' })],
      render: { text: '{{result}}' },
    }),
    { tasks },
  );
  await chat.click('go');
  await chat.submit({ x: 'kept' });
  await chat.click('Retry');
  assert.deepEqual([await lastText(chat), chat.events.submit.length], ['kept', 1]);
});

test('a cached task runs again only when its config changes, and the innermost setting wins', async () => {
  const calls = [];
  const tasks = [
    task('Log', { name: 'cached', n: '{{n}}' }),
    task('Log', { name: 'fresh' }, { properties: { cache: false } }),
  ];
  const chat = await startChat(after({ inputs: { n: { type: 'number' } }, tasks }, { properties: { cache: true } }), {
    tasks: { Log: ({ name }) => calls.push(name) },
  });
  for (const n of [1, 1, 2]) await chat.goto('b', { n });
  assert.deepEqual(calls, ['cached', 'fresh', 'fresh', 'cached', 'fresh']);
});

test('a task with automatic memory keeps a bounded history of its own', async () => {
  let memory;
  const state = {
    inputs: { m: { type: 'IM' } },
    tasks: [task('LLMModule', { user_prompt: '{{m}}', memory: 'auto' })],
    transitions: { CHAT: {} },
  };
  const chat = await startChat(botOf({ a: state }), {
    tasks: { LLMModule: (config) => (({ memory } = config), 'ok') },
  });
  for (let i = 0; i < 30; i++) await chat.send(`m${i}`);
  assert.deepEqual(
    [memory.length, memory.slice(-2)],
    [
      40,
      [
        { role: 'user', content: 'm28' },
        { role: 'assistant', content: 'ok' },
      ],
    ],
  );
});

test('one action makes at most 25 remote calls', async () => {
  let calls = 0;
  const chat = await startChat(after({ tasks: [task('Remote')], transitions: { ALWAYS: 'b', ERROR: 'b' } }), {
    tasks: { Remote: () => calls++ },
  });
  await chat.click('go');
  assert.deepEqual([calls, errorCodes(chat)], [25, ['too_many_calls']]);
});

test('a result is coerced to its output_type, and a mistyped one names each fault', async () => {
  const output_type = { type: 'object', properties: { ok: { type: 'boolean' }, size: { choices: ['S', 'M'] } } };
  const results = [{ ok: 'maybe', size: 'XL' }, '```json\n{"ok": "yes", "size": "m"}\n```'];
  const chat = await startChat(after({ tasks: [task('Get', { output_type })], render: { text: '{{result}}' } }), {
    tasks: { Get: () => results.shift() },
  });
  await chat.click('go');
  assert.match(
    chat.events.error[0].message,
    /tasks\[0\]: .*result.ok: Answer yes or no. result.size: Choose one of: S, M./,
  );
  await chat.click('Retry');
  assert.equal(await lastText(chat), '{"ok":true,"size":"M"}');
});

test('ERROR climbs, its target sees the error, and no default message shows', async () => {
  const failing = botOf(
    { call: { tasks: [task('Down')] }, error: { render: { text: '{{who}} {{error.code}} {{error.status}}' } } },
    { inputs: { who: 'inner' }, transitions: { ERROR: { target: '.error', condition: '{{error.status == 503}}' } } },
  );
  const statuses = [503, 503, 404];
  const chat = await startChat(after(failing), {
    tasks: { Down: () => Promise.reject(Object.assign(new Error('down'), { status: statuses.shift() })) },
  });
  for (let i = 0; i < 3; i++) await chat.trigger('go');
  assert.deepEqual((await said(chat)).slice(1), [
    'inner task_failed 503',
    'inner task_failed 503',
    'Something went wrong.',
  ]);
});

test('error.message is fit for a visitor: it holds no JSON path', async () => {
  const states = { home: {}, call: { tasks: [task('Down')] }, sorry: { render: { text: 'Sorry: {{error.message}}' } } };
  const chat = await startChat(botOf(states, { transitions: { go: 'call', ERROR: 'sorry' } }), {
    tasks: { Down: () => Promise.reject(new Error('sold out')) },
  });
  await chat.trigger('go');
  assert.deepEqual(await said(chat), ['Sorry: sold out']);
});

test('ERROR leads out past a closing hook that fails, and no hook runs a task twice', async () => {
  const closing = (text) => ({ on_exit: { tasks: [task(text)], render: { text } } });
  const flow = botOf({ inner: botOf({ a: {} }, closing('Save')) }, closing('Down'));
  const states = { flow, out: {}, sorry: { render: { text: '{{error.path}}' } } };
  const calls = [];
  const chat = await startChat(botOf(states, { transitions: { leave: 'out', ERROR: 'sorry' } }), {
    tasks: {
      Save: () => calls.push('Save'),
      Down() {
        calls.push('Down');
        throw new Error('down');
      },
    },
  });
  await chat.trigger('leave');
  assert.deepEqual([chat.state, calls], ['sorry', ['Save', 'Down']]);
  assert.deepEqual(await said(chat), ['Save', 'states.flow.on_exit.tasks[0]']);
});

test("a module's own error code reaches the page", async () => {
  const Down = () => Promise.reject(Object.assign(new Error('none left'), { code: 'sold_out' }));
  const chat = await startChat(after({ tasks: [task('Down')] }), { tasks: { Down } });
  await chat.click('go');
  assert.deepEqual(errorCodes(chat), ['sold_out']);
});

test('an ERROR target that fails gets the default message', async () => {
  const broken = { render: { text: '{{nope}}' } };
  const chat = await startChat(botOf({ a: broken, b: broken }, { transitions: { ERROR: 'b' } }));
  assert.deepEqual(
    [errorCodes(chat).length, await said(chat), chat.buttons],
    [2, ['Something went wrong.'], ['Retry', 'Restart']],
  );
});

test('waiting text gives way to the reply as it arrives, which a later task does not hold back', async () => {
  const drafts = new Set();
  const state = {
    tasks: [task('LLMModule'), task('Speak')],
    outputs: { 'context.last': '{{reply}}' },
    render: { pending: 'Thinking', text: '<{{context.last}}>', audio: '{{result}}' },
  };
  const tasks = {
    async *LLMModule() {
      yield* ['a', 'b'];
    },
    Speak: () => chat.view.draft.text,
  };
  const chat = await startChat(after(state), { tasks });
  chat.addEventListener('change', () => chat.view.draft && drafts.add(`${chat.view.draft.id} ${chat.view.draft.text}`));
  await chat.click('go');
  const { id, text, audio } = await lastMessage(chat);
  assert.deepEqual([[...drafts], id, text, audio], [['2 Thinking', '2 <a>', '2 <ab>'], 2, '<ab>', '<ab>']);
  assert.equal(chat.events.message.filter((message) => message.id === 2).length, 1);
});

test('a reply that ALWAYS will hide does not stream', async () => {
  const state = { tasks: [task('LLMModule')], render: { text: '{{reply}}' }, transitions: { ALWAYS: 'a' } };
  const shown = [];
  const chat = await startChat(after(state), {
    tasks: {
      async *LLMModule() {
        yield 'secret';
        shown.push(chat.view.draft);
      },
    },
  });
  await chat.click('go');
  assert.deepEqual(shown, [undefined]);
});

test('Stop ends a module that ignores it, keeps the partial reply, and Retry replaces that', async () => {
  let runs = 0;
  async function* LLMModule() {
    yield 'Half';
    if (!runs++) await new Promise(() => {});
    yield ' and whole';
  }
  const chat = await startChat(after({ tasks: [task('LLMModule')], render: { text: '{{reply}}' } }), {
    tasks: { LLMModule },
  });
  const turn = chat.click('go');
  await until(() => chat.view.draft);
  chat.stop();
  await turn;
  assert.deepEqual([chat.state, (await lastMessage(chat)).incomplete, errorCodes(chat)], ['a', true, []]);
  await chat.click('Retry');
  assert.deepEqual(await said(chat), ['a', '> go', 'Half and whole']);
});

test('a Blob from a module is kept as bytes with a type', async () => {
  const chat = await startChat(after({ tasks: [task('Draw')], render: { image: '{{result}}' } }), {
    tasks: { Draw: () => new Blob(['hi'], { type: 'image/png' }) },
  });
  await chat.click('go');
  assert.equal((await lastMessage(chat)).image, 'data:image/png;base64,aGk=');
});
