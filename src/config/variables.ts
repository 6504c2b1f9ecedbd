import { asData, asList, isData, isText, own, pathTo, type Data } from '../common/data.ts';
import type { Assignment, Input, Lifetime, TextFormat, ValueType, Variable } from './definition.ts';

const TYPES = /^(text|number|integer|boolean|date|duration|image|audio|video|file|text_file|array|object)$/;
const TYPE_ALIASES: Record<string, ValueType> = { string: 'text', IM: 'text', list: 'array' };
const LIFETIMES = /^(conversation|page|visitor|site)$/;
const DECLARATION_KEYS = /^(type|value|default_value|scope|name|description)$/;

const toType = (type: unknown): ValueType | undefined =>
  isText(type) ? (TYPES.test(type) ? (type as ValueType) : own(TYPE_ALIASES, type)) : undefined;

/** Reads a `name → something` object, giving each entry its JSON path. */
export const readEntries = <T>(json: unknown, at: string, read: (value: unknown, key: string, at: string) => T): T[] =>
  Object.entries(asData(json)).map(([key, value]) => read(value, key, pathTo(at, key)));

/** `{type, value}` declares a value, but an author's own object that happens to have a `type` is the value. */
export const isDeclaration = (json: unknown): json is Data =>
  isData(json) &&
  (!!toType(json.type) || LIFETIMES.test(String(json.scope))) &&
  Object.keys(json).every((key) => DECLARATION_KEYS.test(key));

export function toAssignment(json: unknown, key: string, at: string): Assignment {
  if (!isDeclaration(json)) return { key, at, value: json };
  const blank = toType(json.type) === 'text' ? '' : null;
  return { key, at: pathTo(at, 'value'), value: 'value' in json ? json.value : (json.default_value ?? blank) };
}

export function toVariable(json: unknown, key: string, at: string): Variable {
  const scope = isDeclaration(json) && LIFETIMES.test(String(json.scope)) && (json.scope as Lifetime);
  return { ...toAssignment(json, key, at), lifetime: scope || 'conversation' };
}

export const isInput = (json: unknown): json is Data =>
  isData(json) &&
  (!!toType(json.type) || ['user_input', 'source', 'value', 'default_value'].some((key) => key in json));

export const toInput = (json: unknown, key: string, at: string): Input =>
  isInput(json) ? toShape(json, key, at) : { key, at, value: json, isBare: true, rules: [] };

/** A typed value: an Input, or just the name of its type. */
export function toShape(json: unknown, key: string, at: string): Input {
  const input = isData(json) ? json : { type: json };
  const source = sourceOf(input);
  return {
    key,
    at,
    source,
    type: toType(input.type) ?? (input.properties ? 'object' : input.items ? 'array' : undefined),
    // Editors fill in an empty `value` on every input, and it must not keep the visitor from being asked.
    value: source && (input.value === '' || input.value === null) ? undefined : input.value,
    defaultValue: input.default_value,
    label: input.name ?? input.label,
    description: input.description,
    placeholder: input.placeholder,
    format: input.format as TextFormat | undefined,
    choices: input.choices,
    rules: asList(input.validations).filter(isData),
    items: input.items ? toShape(input.items, '', pathTo(at, 'items')) : undefined,
    properties: input.properties ? readEntries(input.properties, pathTo(at, 'properties'), toShape) : undefined,
    alias: isText(input.alias) ? input.alias : undefined,
    nullable: input.nullable === true,
  };
}

function sourceOf({ type, source, user_input: asks }: Data): Input['source'] {
  if (type === 'IM') return 'chat';
  if (!(asks ?? source)) return undefined;
  return source === 'IM' ? 'chat' : 'form';
}
