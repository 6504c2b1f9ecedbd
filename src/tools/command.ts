import { parseArgs } from 'node:util';
import { BotError } from '../common/error.ts';

export interface Option {
  /** What `--help` calls the value, such as `URL`. An option without one is a switch. */
  value?: string;
  /** Whether it may be given more than once. */
  multiple?: boolean;
  help: string;
}

type Options = Record<string, Option>;
type ValueOf<O extends Option> = O extends { multiple: true }
  ? string[]
  : O extends { value: string }
    ? string
    : boolean;

/** What each file in commands/ exports as `command`. */
export interface Command<O extends Options = Options> {
  /** The arguments that are no options, such as `FILE…`. A command without this takes none. */
  operands?: string;
  /** What `--help` says above the options. */
  description: string;
  options: O;
  /** May give an exit code. A BotError that it throws is printed without a stack, and the exit code is 2. */
  run(values: { [Name in keyof O]?: ValueOf<O[Name]> }, operands: string[]): Promise<number | void>;
}

export const defineCommand = <const O extends Options>(command: Command<O>): Command<O> => command;

export const usageError = (message: string): BotError => new BotError('bad_usage', message);

/** Reads an option's value as a whole number. */
export function wholeNumber(name: string, text: string, min = 1, max = 2 ** 31 - 1): number {
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
  throw usageError(`--${name} is "${text}". Give a whole number from ${min} to ${max}.`);
}

export function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function helpFor(name: string, { operands = '', description, options }: Command): string {
  const rows = Object.entries(options).map(([flag, { value = '', help }]): [string, string] => [
    `--${flag} ${value}`,
    help,
  ]);
  const usage = `Usage: bot-automaton ${name} [options] ${operands}`.trim();
  return `${usage}\n\n${description}\n\nOptions:\n${columns([...rows, ['-h, --help', 'Show this help']])}`;
}

function parse(command: Command, args: string[]) {
  const options = Object.entries(command.options).map(
    ([flag, { value, multiple = false }]) => [flag, { type: value ? 'string' : 'boolean', multiple }] as const,
  );
  try {
    return parseArgs({
      args,
      options: { ...Object.fromEntries(options), help: { type: 'boolean', short: 'h' } },
      allowPositionals: Boolean(command.operands),
    });
  } catch (error) {
    throw usageError((error as Error).message);
  }
}

export async function runCommand(name: string, command: Command, args: string[]): Promise<number | void> {
  const { values, positionals } = parse(command, args);
  return values.help ? console.log(helpFor(name, command)) : command.run(values, positionals);
}
