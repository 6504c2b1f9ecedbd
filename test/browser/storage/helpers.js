import { createStore, entries, setMany } from 'idb-keyval';
import { Conversation } from '../../../src/core.ts';

const opened = [];
let keys = 0;

/** A key that no other test has used. */
export const freshKey = () => `test-${Date.now()}-${keys++}`;

/** Opens the conversation stored under a key, as a new tab would. */
export async function openTab(bot, storageKey, { tasks = {}, ...options } = {}) {
  const chat = new Conversation(bot, { storage: 'indexeddb', storageKey, ...options });
  chat.errors = [];
  chat.addEventListener('bot-error', ({ detail }) => chat.errors.push(detail.code));
  for (const [name, run] of Object.entries(tasks)) chat.bot.module(name, run);
  opened.push(chat);
  await chat.start();
  return chat;
}

export const closeTabs = () => opened.splice(0).forEach((chat) => chat.dispose());

const store = createStore('bot-automaton', 'records');

export const recordsOf = async (key) => (await entries(store)).filter(([[owner]]) => owner === key);

export const putRecords = (records) => setMany(records, store);

/** Replaces a method until the returned function is called. */
export function replace(object, name, make) {
  const original = object[name];
  object[name] = make(original);
  return () => (object[name] = original);
}

/** Counts the chat messages, echoing each. */
export const counter = (rest) => ({
  initial: 'hello',
  context: { n: 0 },
  transitions: { CHAT: 'count' },
  states: {
    hello: { render: { text: 'hello' } },
    count: {
      inputs: { m: { type: 'IM' } },
      outputs: { 'context.n': '{{context.n + 1}}' },
      render: { text: '{{context.n}}:{{m}}' },
      ...rest,
    },
  },
});
