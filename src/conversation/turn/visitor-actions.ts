import { countCharacters } from '../../common/characters.ts';
import type { Data } from '../../common/data.ts';
import { BotError } from '../../common/error.ts';
import { mediaKindIn } from '../../common/file-kinds.ts';
import { limits } from '../../config/limits.ts';
import { fill } from '../../labels/en.ts';
import { gates, lists, pages, questions, redaction } from '../../machine/features.ts';
import { answers, loadAnswers } from '../../machine/answers.ts';
import { begin } from '../../machine/fit.ts';
import { cancel, forecastChat, goto } from '../../machine/inbox.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Message } from '../../machine/message.ts';
import { replyActions } from '../features.ts';
import type { Intent, IntentOf } from '../intent.ts';
import { actsInBrowser, isLive } from '../view.ts';
import type { ChatWorld } from '../world/world.ts';
import { hearText, nextChatField } from './hearing.ts';
import type { Routing } from './routing.ts';
import type { Incoming } from './updates.ts';

/** What an intent comes to: nothing, all that was asked, or an update that is still to be routed. */
export type ActionOutcome = 'refused' | 'done' | Incoming;

/** The first half of a turn: shows what the visitor did, checks the guards, and does what needs no routing. */
export async function carryOut(
  intent: Intent,
  machine: Machine,
  world: ChatWorld,
  routing?: Routing,
): Promise<ActionOutcome> {
  if (answers.failure) await loadAnswers();
  switch (intent.type) {
    case 'send':
      return send(intent, machine, world, routing);
    case 'answer':
      return answer(intent, machine, world, routing);
    case 'attach':
      return attach(intent, machine, world);
    case 'trigger':
      redaction.loaded?.noteEvent(machine, intent.event, intent.payload);
      return trigger(intent, machine);
    case 'press':
      return press(intent, machine, world);
    case 'change':
      return change(intent, machine, world);
    case 'submit':
      return submit(intent, machine, world);
    case 'accept':
      return accept(intent, machine, world);
    case 'restart':
      return restart(machine, world);
    case 'regenerate':
    case 'rate':
      return (await replyActions.load()).actOnReply(intent, machine, world);
    case 'goto':
      machine.noteAction();
      await goto(machine, intent.path, intent.inputs);
      return 'done';
    case 'cancel':
      machine.noteAction();
      cancel(machine);
      return 'done';
  }
}

/** Notes that the visitor has acted, and gives whether the guards let them go on. */
export async function isAdmitted(machine: Machine): Promise<boolean> {
  machine.noteAction();
  return !machine.world.definition.hasGates || gates.get().passGuards(machine);
}

async function ifAdmitted(machine: Machine, incoming: Incoming): Promise<ActionOutcome> {
  return (await isAdmitted(machine)) ? incoming : 'done';
}

async function send(
  { text }: IntentOf<'send'>,
  machine: Machine,
  world: ChatWorld,
  routing?: Routing,
): Promise<ActionOutcome> {
  if (!text.trim()) return 'refused';
  const length = countCharacters(text);
  if (length > limits.messageLength) {
    const problem = fill(world.labels.tooLong, { limit: limits.messageLength });
    world.report(new BotError('message_too_long', `the message has ${length} characters. ${problem}`));
    return 'refused';
  }
  hearText(text, machine, world, routing);
  return ifAdmitted(machine, { update: { type: 'text', text } });
}

async function answer(
  picked: Omit<IntentOf<'answer'>, 'type'>,
  machine: Machine,
  world: ChatWorld,
  routing?: Routing,
): Promise<ActionOutcome> {
  const { pick } = await questions.load();
  const text = await pick(machine, nextChatField(machine, routing), picked);
  if (!text) return 'refused';
  world.hear({ text });
  return ifAdmitted(machine, { update: { type: 'text', text, value: picked.value } });
}

function attach({ file, text }: IntentOf<'attach'>, machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  const { name, url } = file;
  world.passwords.note(forecastChat(machine).field, text);
  world.hear({ text, files: [{ name, url }] });
  return ifAdmitted(machine, { update: { type: 'file', kind: mediaKindIn(url) ?? 'file', text, name, url } });
}

interface Raised {
  event: string;
  payload?: unknown;
  /** What the fields of a page hold, and the id of that page's message. */
  values?: Data;
  panelId?: number;
}

/** Raises an event as a page's button or field would: the page's fields are written and checked first. */
async function trigger({ event, payload, values, panelId }: Raised, machine: Machine): Promise<ActionOutcome> {
  if (!(await isAdmitted(machine))) return 'done';
  const areFieldsValid = !machine.world.definition.hasPages || pages.get().fillPage(machine, event, values, panelId);
  return areFieldsValid ? { update: { type: 'event', event, payload } } : 'done';
}

/** Whether the message still stands as the visitor saw it. A panel is redrawn as its fields change, and stays the same. */
function isCurrent(message: Message, machine: Machine, { transcript }: ChatWorld): boolean {
  const now = transcript.get(message.id) ?? message;
  const isUnchanged = !!message.panel || (now.edits === message.edits && now.text === message.text);
  return isUnchanged && message.id >= transcript.firstId && isLive(machine, message);
}

async function press(intent: IntentOf<'press'>, machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  const { message, button, values } = intent;
  const { event, payload, buttonId, label, turnsTo } = button;
  if (button.disabled || actsInBrowser(event) || !isCurrent(message, machine, world)) return 'refused';
  if (message.panel) return trigger({ event, payload, values, panelId: message.id }, machine);

  const source = message.state === undefined ? {} : { from: message.state, messageId: message.id };
  if (turnsTo !== undefined) {
    const { turnTo } = await lists.load();
    if (await isAdmitted(machine)) turnTo(machine, turnsTo, source);
    return 'done';
  }
  if (!intent.isTyped) world.hear({ text: label }, message.id);
  return ifAdmitted(machine, { update: { type: 'event', event, payload }, press: { ...source, buttonId } });
}

async function change(intent: IntentOf<'change'>, machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  const { message, key, value } = intent;
  if (!isCurrent(message, machine, world)) return 'refused';
  const event = `${key}.change`;
  return trigger({ event, payload: { value }, values: { [key]: value }, panelId: message.id }, machine);
}

async function submit(intent: IntentOf<'submit'>, machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  const { values, formId } = intent;
  const { form } = machine.snapshot;
  if (!form || (formId && form.id !== formId)) return 'refused';
  for (const field of form.fields) world.passwords.note(field, values[field.key]);
  return ifAdmitted(machine, { update: { type: 'form', values } });
}

async function restart(machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  machine.noteAction();
  world.transcript.clear();
  await begin(machine);
  return 'done';
}

async function accept({ offer, at }: IntentOf<'accept'>, machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  switch (offer) {
    case 'start':
      return start(machine);
    case 'skip':
      return answer({ value: null, at }, machine, world);
    case 'retry':
      return retry(machine, world);
    case 'restart':
      return restart(machine, world);
    case 'reload':
      // Only the page can do that.
      return 'refused';
    case 'continue':
      machine.noteAction();
      world.openFormId = machine.snapshot.form?.id;
      return 'done';
  }
}

async function start(machine: Machine): Promise<ActionOutcome> {
  const { waiting } = machine.snapshot;
  if (!waiting || waiting.chat) return 'refused';
  machine.noteAction();
  await machine.run(waiting.move);
  return 'done';
}

async function retry(machine: Machine, world: ChatWorld): Promise<ActionOutcome> {
  const { transcript, courier } = world;
  courier?.retry();
  const last = transcript.recent.at(-1);
  // If it fails again, there will be a new notice.
  if (last?.error) transcript.revise({ ...last, retried: true });
  const job = machine.snapshot.retry;
  if (!job) return 'refused';
  machine.noteAction();
  machine.update({ retry: undefined });
  // The reply that broke off is about to be given again, whole.
  if (last?.incomplete) transcript.removeLast();
  if (job.isRegeneration) return carryOut({ type: 'regenerate' }, machine, world);
  if (!job.move) return job.update as Incoming;
  await machine.run(job.move);
  return 'done';
}
