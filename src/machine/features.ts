// The features of the machine that only some bots use. A step cannot wait for code, so a bot loads its own at the start.
import { Feature } from '../common/feature.ts';
import type { Definition } from '../config/definition.ts';
import { loadAnswers, needsAnswers } from './answers.ts';

export const pages = new Feature('Pages', () => import('./pages/panels.ts'));

export const lists = new Feature('Lists', () => import('./lists/paging.ts'));

export const gates = new Feature('Gates', () => import('./gates/index.ts'));

export const errorCases = new Feature('ERROR', () => import('./error-cases.ts'));

export const timers = new Feature('Timers', () => import('./timers.ts'));

export const questions = new Feature('Questions', () => import('./questions/index.ts'));

export const redaction = new Feature('Passwords', () => import('./known-passwords.ts'));

export async function loadFeatures(definition: Definition): Promise<void> {
  const { hasPages, hasLists, hasGates, hasErrorCases, hasTimers, hasQuestions, hasPasswords } = definition;
  await Promise.all([
    hasPages && pages.load(),
    hasLists && lists.load(),
    hasGates && gates.load(),
    hasErrorCases && errorCases.load(),
    hasTimers && timers.load(),
    hasQuestions && questions.load(),
    hasPasswords && redaction.load(),
    needsAnswers(definition) && loadAnswers(),
  ]);
}
