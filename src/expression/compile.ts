import { parse } from './parse.ts';
import type { Code } from './run.ts';
import { builtIns } from './sandbox.ts';
import { isCode, isDot, isName, referenceAt, scan, tokenize } from './scan.ts';

export interface Expression {
  source: string;
  /** Absent when the expression is beyond the small parser. */
  code?: Code;
  /** It can neither make nor change an object, so it needs no drafts. */
  onlyReads: boolean;
  reads: string[];
}

/** A string as its literal parts and its expressions, with no empty part. */
export type Template = (string | Expression)[];

/** A call, an object, a regex, a list (but not an index), or an assignment or arrow (but not a comparison). */
const MAY_MAKE_OR_CHANGE = /[({/]|(^|[^\w\]])\[|[^=!<>]=[^=]|\+\+|--/;
const CACHE_SIZE = 10_000;
const templates = new Map<string, Template>();

export function compileExpression(source: string): Expression {
  const tokens = tokenize(source).filter(isCode);
  let reads: string[] = [];
  let code;
  try {
    code = parse(tokens, reads);
  } catch {
    reads = tokens.flatMap((token, at) => (isName(token) && !isDot(tokens[at - 1]) ? referenceAt(tokens, at) : []));
  }
  return {
    source,
    code,
    onlyReads: !MAY_MAKE_OR_CHANGE.test(source),
    reads: [...new Set(reads)].filter((read) => !builtIns.has(read.split('.')[0]!)),
  };
}

export function compile(text: string): Template {
  if (!text.includes('{{')) return [text];
  let template = templates.get(text);
  if (!template) {
    let from = 0;
    template = [];
    for (const { source, start, end } of scan(text)) {
      template.push(text.slice(from, start - 2), compileExpression(source));
      from = end + 2;
    }
    template = [...template, text.slice(from)].filter(Boolean);
    if (templates.size > CACHE_SIZE) templates.clear();
    templates.set(text, template);
  }
  return template;
}
