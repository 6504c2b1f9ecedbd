import { rare } from '../hooks.ts';
import { addBinary, addUnary, giveUp, infixes, Level } from '../operators.ts';
import type { Code } from '../run.ts';
import { addAssignments } from './assign.ts';
import { isTameRegex } from './regex.ts';

const CODED_ESCAPE = /^\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|0$)/;

function decodeEscape(escape: string): string {
  const [, wide, four, two = '0'] = CODED_ESCAPE.exec(escape) ?? giveUp();
  return String.fromCodePoint(+`0x${wide ?? four ?? two}`);
}

function regexLiteral(token: string): Code | undefined {
  const [, source, flags] = /^\/(.+)\/(\w*)$/.exec(token) ?? [];
  if (!source) return undefined;
  const regex = RegExp(source, flags);
  return isTameRegex(source, flags) ? () => RegExp(regex) : giveUp();
}

/** Teaches the built-in engine the syntax that few bots use. */
export function addRareSyntax(): void {
  Object.assign(rare, { decodeEscape, regexLiteral, isTameRegex });
  addAssignments();
  infixes.set(',', [
    Level.comma,
    (first, { expression }) => {
      const second = expression();
      return (frame) => (first(frame), second(frame));
    },
  ]);
  addBinary(Level.and + 1, { '|': (a, b) => a | b });
  addBinary(Level.and + 2, { '^': (a, b) => a ^ b });
  addBinary(Level.and + 3, { '&': (a, b) => a & b });
  addBinary(Level.compare, { in: (a, b) => a in (b as unknown as object) });
  addBinary(Level.compare + 1, { '<<': (a, b) => a << b, '>>': (a, b) => a >> b, '>>>': (a, b) => a >>> b });
  addUnary('~', (a) => ~a);
  addUnary('void', () => {});
}
