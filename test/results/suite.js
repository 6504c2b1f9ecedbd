// What the results server does on any database.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import {
  answer,
  batchOf,
  DAY,
  lead,
  NO_LIMITS,
  outcome,
  question,
  startResults,
  state,
  talk,
  unanswered,
  vote,
} from '../support/results.js';

const NOON = Date.parse('2030-03-24T12:00:00Z');

/** With several instances, requests go to each in turn. */
export function resultsSuite(kind, instances = 1) {
  async function start(t, options, existing) {
    const database = existing ?? (await kind.create());
    const settings = { database: database.address, limits: NO_LIMITS, ...options };
    const servers = await Promise.all(Array.from({ length: instances }, () => startResults(t, settings)));
    let turn = 0;
    const inTurn =
      (name) =>
      (...args) =>
        servers[turn++ % instances][name](...args);
    const methods = ['post', 'get', 'read', 'send', 'rows', 'words', 'erase'].map((name) => [name, inTurn(name)]);
    const stop = () => Promise.all(servers.map((server) => server.stop()));
    const logged = () => servers.flatMap((server) => server.logged);
    return { ...Object.fromEntries(methods), database, stop, logged };
  }

  const stopClock = (t, now = NOON) => t.mock.timers.enable({ apis: ['Date'], now });

  test('a repeat is dropped: later, within its batch, and at the same moment', async (t) => {
    const { send, rows, words } = await start(t);
    const events = talk([state('book'), lead({ name: 'Kim' })]);
    await Promise.all(Array.from({ length: 8 }, () => send([...events, ...events])));
    await send([{ ...events[1], body: { name: 'Changed' } }]);
    assert.deepEqual(
      (await rows()).map((row) => [row['Delivery id'], row.name]),
      [[events[1].id, 'Kim']],
    );
    assert.match(await words('tiles'), /Conversations 1 1 today Leads 1 100%/);
  });

  test('batches of one conversation that arrive together all count', async (t) => {
    const { send, words } = await start(t);
    const events = talk(Array.from({ length: 12 }, (_, index) => state(`step${index}`)));
    await Promise.all(events.map((event) => send([event])));
    assert.equal((await words('funnel')).match(/step\d+ 1 100%/g).length, 12);
  });

  test('the funnel orders the steps, counts each conversation once, and says where they stopped', async (t) => {
    const { send, words } = await start(t);
    const opening = [state('menu'), state('book'), question('name')];
    await send(talk([...opening, question('phone'), lead({}), state('menu')]));
    await send(talk([...opening, question('phone'), { type: 'end' }]));
    await send(talk([...opening, question('phone'), question('name')]));
    await send(talk(opening));
    await send(talk([state('menu')]));
    await send(talk([state('elsewhere')], { bot: 'shop' }));
    const funnel = await words('funnel', '?bot=clinic');
    assert.match(funnel, /biggest drop-off is at name : 50%/);
    assert.match(funnel, /menu 5 100% 1 stopped book 4 80% name in book 4 80% 2 stopped phone in book 3 60%$/);
  });

  test("days are the owner's, and a period leaves out what is older", async (t) => {
    stopClock(t, NOON - 8 * DAY);
    const { send, words } = await start(t, { timeZone: 'Asia/Kathmandu' });
    await send(talk([lead({ name: 'Old' })]));
    t.mock.timers.setTime(NOON);
    const midnight = Date.parse('2030-03-23T18:15:00Z');
    await send(talk([state('a')], { at: midnight - 1 }));
    await send(talk([lead({ name: 'New' })], { at: midnight }));
    assert.match(await words('days'), /24 Mar 1 1 23 Mar 1 0 16 Mar 1 1$/);
    assert.match(await words('tiles', '?days=7'), /Conversations 2 1 today Leads 1 50%/);
    assert.match(await words('leads', '?days=all'), /Today, 00:00 booking name New 16 Mar, 17:45 booking name Old$/);
  });

  test("an event is timed by its age, whatever the visitor's clock says", async (t) => {
    stopClock(t);
    const { send, rows } = await start(t);
    const sentAt = Date.parse('1999-01-01');
    const ages = [2 * DAY, 1000, -DAY, 400 * DAY];
    await send(
      ages.flatMap((age) => talk([lead({})], { at: sentAt - age })),
      sentAt,
    );
    assert.deepEqual(
      (await rows()).map(({ Time }) => Time),
      ['2030-03-22 12:00:00', '2030-03-24 11:59:59', '2030-03-24 12:00:00', '2030-03-24 12:00:00'],
    );
  });

  test('a half-finished conversation shows its latest answers until its lead arrives', async (t) => {
    const { send, words } = await start(t);
    const events = talk([
      answer('name', 'Kmi'),
      answer('name', 'Kim'),
      answer('care', ['A', 'B']),
      question('day'),
      lead({}),
    ]);
    await send(events.slice(0, -1));
    assert.match(await words('unfinished'), /Stopped at day name Kim care A, B$/);
    await send(events);
    assert.match(await words('unfinished'), /None in this period/);
  });

  test('a lead for a webhook counts as one, though it is neither listed nor exported', async (t) => {
    const { send, words, rows } = await start(t);
    const facts = [question('name'), answer('name', 'Kim'), { type: 'webhook', name: 'crm' }];
    await send(talk(facts, { conversation: 'one' }));
    assert.match(await words('tiles'), /Leads 1 100% of conversations Half-finished 0/);
    assert.match(await words('funnel'), /name in book 1 100%$/);
    assert.match(await words('leads'), /Not listed: 1 lead for a webhook/);
    assert.match(await words('events', '?bot=clinic&conversation=one'), /Left a lead crm for a webhook$/);
    assert.deepEqual(await rows(), []);
  });

  test('a conversation shows a lead after the answers that it overtook, and before the end', async (t) => {
    stopClock(t);
    const { send, words } = await start(t);
    const ago = (time, ...facts) => talk(facts, { conversation: 'one', at: NOON - time });
    await send([...ago(9000, question('name')), ...ago(5020, lead({}))]);
    await send([...ago(5000, answer('name', 'Kim'), { type: 'end' }), ...ago(0, vote('m1', 'up'))]);
    const timeline = await words('events', '?bot=clinic&conversation=one');
    assert.match(timeline, /Was asked.*Answered.*Left a lead.*Reached the end.*Rated/);
  });

  test("a visitor's last word on a reply counts, even after a repeat of the first", async (t) => {
    const { send, words } = await start(t);
    const events = talk([vote('m1', 'up'), vote('m1', 'down', 'No idea.'), vote('m2', 'up'), vote('m2', null)]);
    await send([...events, ...talk([vote('m1', 'up')]), ...talk([vote('m1', 'up')])]);
    await send([events[0]]);
    assert.match(await words('feedback'), /2 helpful 1 not helpful.*No idea\.$/);
    assert.match(await words('tiles'), /Helpful 67% 3 ratings/);
  });

  test('unanswered questions are grouped, most asked first', async (t) => {
    const { send, words } = await start(t);
    await send(
      talk(['do you  ship', 'ＤＯ you ship!', 'Do you ship?', '有停车场吗？', '有停车场吗', 'Jobs'].map(unanswered)),
    );
    assert.match(await words('unanswered'), /Do you ship\? 3× 有停车场吗 2× Jobs 1×$/);
  });

  test('pages of leads and the export each hold every lead once, also when all have one time', async (t) => {
    stopClock(t);
    const { send, rows, words } = await start(t);
    const numbers = Array.from({ length: 450 }, (_, index) => index);
    for (let from = 0; from < 450; from += 90) await send(talk(numbers.slice(from, from + 90).map((n) => lead({ n }))));
    assert.deepEqual(
      (await rows()).map(({ n }) => Number(n)),
      numbers,
    );
    assert.match(await words('leads', '?leads=2'), /booking n 439 .* n 430 11–20 of 450 Previous Next$/);
    assert.match(await words('leads', '?leads=1e30'), /n 0 441–450 of 450 Previous$/);
    assert.match(await words('leads', '?leads=-1&days=x'), /1–10 of 450 Next$/);
  });

  test('a bad event is named, and the others of its batch are stored', async (t) => {
    const { post, rows } = await start(t);
    const deep = JSON.parse(`${'['.repeat(40)}${']'.repeat(40)}`);
    const events = talk([
      { type: 'constructor' },
      lead({ n: 1 }),
      lead(deep),
      lead({}, { id: 'a\0' }),
      vote('m', 'yes'),
      lead({ n: 2 }),
    ]);
    const response = await post(batchOf([...events, null]));
    assert.equal(response.status, 422);
    const { rejected } = await response.json();
    assert.deepEqual(
      rejected.map(({ index, reason }) => `${index} ${reason.split(' must')[0]}`),
      ['0 "type"', '2 "body"', '3 "id"', '4 "value"', '6 An event'],
    );
    assert.deepEqual(
      (await rows()).map(({ n }) => n),
      ['1', '2'],
    );
  });

  test('text that a database cannot hold loses no lead', async (t) => {
    const { send, rows, read } = await start(t);
    const odd = `a\0\ud800'); --${'語'.repeat(5000)}`;
    await send(talk([state(odd), unanswered(odd), lead({ odd })], { bot: odd }));
    const [, bot] = /export\.csv\?bot=([^&"]*)/.exec(await read());
    assert.deepEqual(
      (await rows(bot)).map((row) => row.odd),
      [odd.toWellFormed().replace('\0', '\uFFFD')],
    );
    assert.match(await read('?bot=%00&conversation=%00'), /Nothing is stored/);
  });

  test('a batch that cannot be committed gets a 503 and leaves nothing, so its next try counts', async (t) => {
    const { post, send, words, database, logged } = await start(t);
    const events = talk([lead({})]);
    await database.run('alter table results_conversations rename to away');
    assert.equal(await outcome(post(batchOf(events))), '503 results_failed');
    assert.match(logged().join(), /results_conversations/);
    await database.run('alter table away rename to results_conversations');
    await send(events);
    assert.match(await words('tiles'), /Conversations 1 1 today Leads 1 100%/);
  });

  test('an erased conversation is gone, a late repeat does not bring it back, and a new lead is kept', async (t) => {
    const { send, erase, rows, words, database } = await start(t);
    const events = talk([
      state('secret'),
      answer('a', 'secret'),
      unanswered('secret'),
      vote('secret', 'up'),
      lead({ name: 'secret' }),
    ]);
    await send([...events, ...talk([lead({ name: 'Other' })])]);
    await erase(events[0]);
    await send(events);
    assert.match(await words('tiles'), /Conversations 1 1 today Leads 1 .* 0 ratings/);
    for (const table of ['results_events', 'results_conversations']) {
      assert.doesNotMatch(JSON.stringify(await database.query(`select * from ${table}`)), /secret/);
    }
    await send(talk([lead({ name: 'Again' })], { conversation: events[0].conversation }));
    assert.deepEqual(
      (await rows()).map(({ name }) => name),
      ['Other', 'Again'],
    );
  });

  test('what is older than the days to keep is erased at the start', async (t) => {
    const first = await start(t);
    const old = { at: Date.now() - 5 * DAY };
    await first.send(talk([lead({ name: 'Old' })], old));
    await first.send([
      ...talk([answer('name', 'Old')], { ...old, conversation: 'long' }),
      ...talk([state('back')], { conversation: 'long' }),
    ]);
    await first.send(talk([lead({ name: 'New' })], { at: Date.now() - 2 * DAY }));
    await first.stop();
    const { words, database } = await start(t, { keepDays: 3 }, first.database);
    assert.match(await words('tiles'), /Conversations 2 0 today Leads 1 .* Half-finished 0/);
    assert.doesNotMatch(JSON.stringify(await database.query('select * from results_events')), /Old/);
  });

  for (const version of [1, 2]) {
    test(`a database of version ${version} opens whole, and goes on`, async (t) => {
      stopClock(t);
      const database = await kind.create();
      const dump = new URL(`../fixtures/results-${version}.${kind.name}.sql`, import.meta.url);
      await database.run(readFileSync(dump, 'utf8'));
      const { send, rows, words } = await start(t, {}, database);
      assert.match(await words('tiles'), /Conversations 2 2 today Leads 1 50% .* Half-finished 1 .* 100% 1 rating/);
      assert.match(await words('unanswered'), /Do you ship\? 1×$/);
      assert.match(await words('unfinished'), /Stopped at phone name Zoë$/);
      await send(talk([lead({ name: 'Repeat' }, { id: 'lead' })], { conversation: 'done' }));
      await send(talk([lead({ name: 'Erased' }, { id: 'lead' })], { conversation: 'erased' }));
      await send(talk([state('thanks'), lead({ name: 'Zoë' })], { conversation: 'half' }));
      assert.deepEqual(
        (await rows()).map(({ name }) => name),
        ['Kim', 'Zoë'],
      );
      assert.match(await words('funnel'), /book 2 100% name in book 2 100% phone in book 1 50% thanks 1 50%$/);
    });
  }

  test('a database that a newer version has changed is refused', async (t) => {
    const { database, stop } = await start(t);
    await stop();
    await database.run("insert into results_migrations values ('999', '2999-01-01T00:00:00.000Z')");
    await assert.rejects(startResults(t, { database: database.address }), {
      code: 'cannot_open_database',
      message: /newer version/,
    });
  });
}
