import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { botOf, buttons, errorCodes, lastText, startChat } from '../../support/chat.js';
import { stopClock } from '../../support/stop-clock.js';

const nextTransition = (chat) => new Promise((resolve) => chat.addEventListener('bot-transition', resolve));

test('Back into a state whose timer has fired starts that timer again', async () => {
  const chat = await startChat(
    botOf({
      home: {},
      wait: { render: { text: 'Wait' }, transitions: { AFTER: { delay: 0.02, target: 'then' } } },
      then: { render: { text: 'Then' } },
    }),
  );
  await chat.goto('wait');
  await nextTransition(chat);
  await chat.back();
  assert.deepEqual([chat.state, chat.buttons], ['wait', []]);
  await Promise.race([nextTransition(chat), sleep(5000, null, { ref: false })]);
  assert.equal(chat.state, 'then');
});

test('an error_message by itself serves for a wrong type, wherever it stands among the rules', async () => {
  const own = { error_message: 'Digits, please' };
  for (const validations of [
    [{ min_number: 1 }, own],
    [own, { min_number: 1 }],
    [{}, { required: true }, own],
  ]) {
    const a = { inputs: { n: { type: 'integer', user_input: true, validations } } };
    const chat = await startChat(botOf({ home: {}, a }));
    await chat.goto('a');
    await chat.submit({ n: 'abc' });
    assert.deepEqual(chat.form.errors, { n: 'Digits, please' });
  }
});

test("a required rule's own message goes before one that stands by itself", async () => {
  const validations = [{ error_message: 'Digits' }, { required: true, error_message: 'Needed' }];
  const chat = await startChat(
    botOf({ home: {}, a: { inputs: { n: { type: 'integer', user_input: true, validations } } } }),
  );
  await chat.goto('a');
  await chat.submit({ n: '' });
  assert.deepEqual(chat.form.errors, { n: 'Needed' });
});

test('Retry after unknown_initial gives the same advice, once', async () => {
  const chat = await startChat(botOf({ home: {}, flow: { initial: 'frist', states: { first: {} } } }));
  await chat.goto('flow');
  await chat.click('Retry');
  await chat.click('Retry');
  const [first, ...later] = chat.events.error;
  assert.match(first.message, /^states.flow.initial: no state "frist". Did you mean "first"\?$/);
  assert.deepEqual(later, [first, first]);
});

test('a chat input is asked for if only a default reads it', async () => {
  const ask = { inputs: { name: { type: 'IM' } }, render: { text: 'Hello' } };
  for (const rest of [
    { defaults: { render: { sender: { name: '{{name}}' } } } },
    { defaults: { text: '{{text}} {{name}}' } },
    { back_button: 'Not {{name}}' },
  ]) {
    const chat = await startChat(botOf({ flow: botOf({ ask }) }, rest));
    assert.equal(chat.view.composer.field?.key, 'name');
  }
  const wrapped = { ...ask, inputs: { text: { type: 'IM' } } };
  const chat = await startChat(botOf({ wrapped }, { defaults: { text: '{{text}}!' } }));
  assert.equal(await lastText(chat), 'Hello!');
});

/** The result of a task that answers `result`, read as `type`. */
async function readAs(type, result) {
  const a = {
    tasks: [{ module_type: 'Work', output_name: 'got', module_config: { output_type: type } }],
    outputs: { 'context.got': '{{got}}' },
  };
  const chat = await startChat(botOf({ home: {}, a }), { tasks: { Work: () => result } });
  await chat.goto('a');
  return errorCodes(chat)[0] ?? chat.context.got;
}

test('JSON text that is read as an object keeps every digit of a long number', async () => {
  const text =
    '{"id": 1744214024104448001, "less": [-1744214024104448001], "n": 1234567890123456, "x": 0.1234567890123456789}';
  const expected = { id: '1744214024104448001', less: ['-1744214024104448001'], n: 1234567890123456 };
  assert.deepEqual(await readAs('object', text), { ...expected, x: 0.12345678901234568 });
});

test("a task's empty text is null for whatever is nullable and cannot be empty text", async () => {
  for (const type of ['number', 'integer', 'date', 'boolean', 'duration', 'array', 'object']) {
    assert.deepEqual(await readAs({ properties: { a: { type, nullable: true } } }, { a: '' }), { a: null }, type);
  }
  assert.equal(await readAs({ type: 'text', choices: ['a'], nullable: true }, ' '), null);
  assert.equal(await readAs({ type: 'text', nullable: true }, ''), '');
  assert.equal(await readAs('number', ''), 'bad_result');
});

test('preserve_index holds for a list that was left by Back', async () => {
  const chat = await startChat(
    botOf({
      home: { render: { buttons: buttons('teas') }, transitions: { teas: 'teas' } },
      teas: { render: { text: '{{list.item}}', list: { items: ['a', 'b', 'c'], preserve_index: true } } },
    }),
  );
  await chat.click('teas');
  for (const expected of ['b', 'c']) {
    await chat.click('›');
    await chat.back();
    await chat.click('teas');
    assert.equal(await lastText(chat), expected);
  }
});

test('a regex with g or y starts afresh each time that it is evaluated', async () => {
  const text = '{{/a/g.test("a")}} {{/b/y.test("b")}} {{["c", "c"].every((s) => /c/g.test(s))}}';
  const chat = await startChat(botOf({ a: { render: { text } } }));
  await chat.goto('a');
  assert.deepEqual(
    (await chat.transcript()).map((message) => message.text),
    ['true true true', 'true true true'],
  );
});

test('an expression adds a tenth upload of 20 MB to a list, but makes no list of thousands', async (t) => {
  stopClock(t);
  const file = `data:application/pdf;base64,${'A'.repeat(27_000_000)}`;
  const keeping = (files) => ({ outputs: { 'context.files': `{{${files}}}` } });
  const add = keeping('[...Array(9).fill(host.file), host.file]');
  const chat = await startChat(botOf({ a: {}, add, flood: keeping('Array(5000).fill(host.file)') }), {
    variables: { file },
  });
  await chat.goto('add');
  assert.equal(chat.context.files.length, 10);
  await chat.goto('flood');
  assert.equal(chat.events.error.length, 1);
  assert.match(chat.events.error[0].message, /limit/);
});
