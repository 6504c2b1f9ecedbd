import { isData, type Data } from '../../common/data.ts';
import { natives } from '../drafts.ts';
import { destructure } from '../nodes.ts';
import { giveUp, infixes, Level, prefixes } from '../operators.ts';
import { readName, type Code, type Frame } from '../run.ts';
import { builtIns, forbid, readMember } from '../sandbox.ts';

type Place = [read: () => unknown, write: (value: unknown) => void];

/** The earlier value of a name that the scope lacks, which no new value equals. */
const UNSET = {};

function writeName(frame: Frame, name: string, value: unknown): void {
  readName(frame, name, true);
  const cell = (frame.locals[name] as unknown[] | undefined) ?? frame.names.get(name);
  if (cell) cell[0] = value;
  else if (builtIns.has(name)) forbid(name);
  else frame.names.set(name, [value, UNSET]);
}

function writeMember(target: unknown, key: string, value: unknown): void {
  if (key === '__proto__' || natives.has(target as object) || !(isData(target) || Array.isArray(target))) forbid(key);
  (target as Data)[key] = value;
}

const isPlace = ({ variable, member, parts }: Code): boolean =>
  !!(variable ?? member ?? parts?.every(([part, spread]) => !spread && isPlace(part)));

const asPlace = (code: Code) => (isPlace(code) ? code : giveUp());

/** Works out a member's object and key once, however often it is then read and written. */
function placeOf(code: Code, frame: Frame): Place {
  const { variable, member } = code;
  if (member) {
    const target = member[0](frame);
    const key = `${member[1](frame)}`;
    return [() => readMember(target, key), (value) => writeMember(target, key, value)];
  }
  return [
    () => code(frame),
    (value) =>
      variable
        ? writeName(frame, variable, value)
        : destructure(code, value, frame, (part, item) => placeOf(part, frame)[1](item)),
  ];
}

/** `operator` is what stands before the `=`, if anything. */
function assignment(target: Code, operator: string, right: Code): Code {
  const join = infixes.get(operator)?.[2];
  const mayBeSkipped = /[&|?]/.test(operator);
  return (frame) => {
    const [read, write] = placeOf(target, frame);
    const assign: Code = () => {
      const value = (join && !mayBeSkipped ? join(read, right) : right)(frame);
      write(value);
      return value;
    };
    return (mayBeSkipped ? join!(read, assign) : assign)(frame);
  };
}

const update =
  (target: Code, step: number, isPrefix?: boolean): Code =>
  (frame) => {
    const [read, write] = placeOf(target, frame);
    const before = +(read() as number);
    write(before + step);
    return isPrefix ? before + step : before;
  };

export function addAssignments(): void {
  for (const operator of ['', '+', '-', '*', '/', '%', '**', '&&', '||', '??'])
    infixes.set(`${operator}=`, [
      Level.choice,
      (left, { expression }) => assignment(asPlace(left), operator, expression()),
    ]);
  for (const [token, step] of Object.entries({ '++': 1, '--': -1 })) {
    prefixes.set(token, ({ expression }) => update(asPlace(expression(Level.power)), step, true));
    infixes.set(token, [Level.power + 1, (left) => update(asPlace(left), step)]);
  }
}
