import { asList, asText, isText, pathTo, type Data } from '../common/data.ts';
import { toBotError } from '../common/error.ts';
import { fill, type Labels } from '../labels/en.ts';
import type { Coercion } from './coerce.ts';
import type { Input } from './definition.ts';
import type { Evaluate } from './field.ts';
import { limits } from './limits.ts';

/** A limit may be text too, which comparing turns into a number. */
type Rule = [isBroken: (value: unknown, limit: number) => boolean, complaint: keyof Labels];

const length = (value: unknown) => (Array.isArray(value) ? value : [...asText(value)]).length;

/** The bytes in a `data:` address. Base64 ends in at most two `=`, which stand for no bytes. */
const fileSize = (file: unknown) =>
  isText(file) && file.startsWith('data:')
    ? (file.length - file.indexOf(',') - 1) * 0.75 - file.slice(-2).split('=').length + 1
    : 0;

export function wholePattern(source: string): RegExp {
  // The `u` flag refuses harmless escapes such as `\-`, so it is set only where it is needed.
  return new RegExp(`^(?:${source})$`, /\\p{|\\u{|[\ud800-\udbff]/i.test(source) ? 'u' : '');
}

const RULES: Record<string, Rule> = {
  min_length: [(value, limit) => length(value) < limit, 'tooShort'],
  max_length: [(value, limit) => length(value) > limit, 'tooLong'],
  min_number: [(value, limit) => Number(value) < limit, 'tooSmall'],
  max_number: [(value, limit) => Number(value) > limit, 'tooLarge'],
  min_items: [(value, limit) => length(value) < limit, 'tooFew'],
  max_items: [(value, limit) => length(value) > limit, 'tooMany'],
  max_file_size: [(value, limit) => asList(value).some((file) => fileSize(file) > limit), 'fileTooLarge'],
  pattern: [(value, limit) => !wholePattern(asText(limit)).test(asText(value)), 'noMatch'],
  condition: [(_, result) => !result, 'invalid'],
};

const formatSize = (bytes: number): string =>
  bytes < 1e6 ? `${+(bytes / 1e3).toFixed(1)} kB` : `${+(bytes / 1e6).toFixed(1)} MB`;

export const ruleMessage = (input: Input, rule: Data | undefined, value: unknown, evaluate: Evaluate): string =>
  asText(evaluate(rule?.error_message, pathTo(input.at, 'validations'), { value }));

/** The message of the first rule that the value breaks. */
export function brokenRule(input: Input, value: unknown, { from, evaluate, labels }: Coercion): string | undefined {
  const isFormText = from === 'form' && (input.type ?? 'text') === 'text' && !input.choices;
  const standing: Data = from === 'task' ? {} : { max_file_size: limits.fileSize };
  if (isFormText && !input.rules.some((rule) => 'max_length' in rule)) standing.max_length = limits.formTextLength;

  const at = pathTo(input.at, 'validations');
  for (const rule of [...input.rules, standing]) {
    for (const [name, [isBroken, complaint]] of Object.entries(RULES)) {
      if (rule[name] == null) continue;
      const limit = evaluate(rule[name], at, { value }) as number;
      try {
        if (!isBroken(value, limit)) continue;
      } catch (thrown) {
        throw toBotError(thrown, 'bad_pattern', at);
      }
      const shown = name === 'max_file_size' ? formatSize(limit) : limit;
      return ruleMessage(input, rule, value, evaluate) || fill(labels[complaint], { limit: shown });
    }
  }
  return undefined;
}
