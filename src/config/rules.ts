import { asText, isText, pathTo, type Data } from '../common/data.ts';
import { toBotError } from '../common/error.ts';
import { fill, type Labels } from '../labels/en.ts';
import type { Coercion } from './coerce.ts';
import type { Input } from './definition.ts';
import type { Evaluate } from './field.ts';
import { limits } from './limits.ts';

type Rule = [holds: (value: unknown, limit: unknown) => boolean, complaint: keyof Labels];

const length = (value: unknown) => (Array.isArray(value) ? value : [...asText(value)]).length;
const atLeast = (measure: (value: unknown) => number) => (value: unknown, limit: unknown) =>
  !(measure(value) < Number(limit));
const atMost = (measure: (value: unknown) => number) => (value: unknown, limit: unknown) =>
  !(measure(value) > Number(limit));

/** The bytes in a `data:` address, or in the largest of a list of them. */
function fileSize(value: unknown): number {
  if (Array.isArray(value)) return Math.max(...value.map(fileSize));
  if (!isText(value) || !value.startsWith('data:')) return 0;
  const padding = value.endsWith('==') ? 2 : value.endsWith('=') ? 1 : 0;
  return ((value.length - value.indexOf(',') - 1) * 3) / 4 - padding;
}

export function wholePattern(source: string): RegExp {
  // The `u` flag refuses harmless escapes such as `\-`, so it is set only where it is needed.
  return new RegExp(`^(?:${source})$`, /\\p{|\\u{|[\ud800-\udbff]/i.test(source) ? 'u' : '');
}

const RULES: Record<string, Rule> = {
  min_length: [atLeast(length), 'tooShort'],
  max_length: [atMost(length), 'tooLong'],
  min_number: [atLeast(Number), 'tooSmall'],
  max_number: [atMost(Number), 'tooLarge'],
  min_items: [atLeast(length), 'tooFew'],
  max_items: [atMost(length), 'tooMany'],
  max_file_size: [atMost(fileSize), 'fileTooLarge'],
  pattern: [(value, pattern) => wholePattern(asText(pattern)).test(asText(value)), 'noMatch'],
  condition: [(_, result) => !!result, 'invalid'],
};

export const formatSize = (bytes: number): string =>
  bytes < 1e6 ? `${Number((bytes / 1e3).toFixed(1))} kB` : `${Number((bytes / 1e6).toFixed(1))} MB`;

export const ruleMessage = (input: Input, rule: Data | undefined, value: unknown, evaluate: Evaluate): string =>
  asText(evaluate(rule?.error_message, pathTo(input.at, 'validations'), { value }));

/** The message of the first rule that the value breaks. */
export function brokenRule(input: Input, value: unknown, { from, evaluate, labels }: Coercion): string | undefined {
  const isFormText = from === 'form' && (input.type ?? 'text') === 'text' && !input.choices;
  const standing: Data = from === 'task' ? {} : { max_file_size: limits.fileSize };
  if (isFormText && !input.rules.some((rule) => 'max_length' in rule)) standing.max_length = limits.formTextLength;

  const at = pathTo(input.at, 'validations');
  for (const rule of [...input.rules, standing]) {
    for (const [name, [holds, complaint]] of Object.entries(RULES)) {
      if (rule[name] == null) continue;
      const limit = evaluate(rule[name], at, { value });
      try {
        if (holds(value, limit)) continue;
      } catch (thrown) {
        throw toBotError(thrown, 'bad_pattern', at);
      }
      const shown = name === 'max_file_size' ? formatSize(Number(limit)) : limit;
      return ruleMessage(input, rule, value, evaluate) || fill(labels[complaint], { limit: shown });
    }
  }
  return undefined;
}
