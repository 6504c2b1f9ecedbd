// Holds the JSON against the shapes that come from the format's types.
import { isData, isText, own, pathTo, type Data } from '../../common/data.ts';
import { isTask } from '../../config/tasks.ts';
import { isDeclaration, isInput } from '../../config/variables.ts';
import { hasExpression } from '../../expression/index.ts';
import { error, warning, type RuleFinding } from './problem.ts';
import { SHAPES } from './shapes.generated.ts';
import { lazily, suggest } from './words.ts';

/** The part of JSON Schema that the format needs. */
export interface SchemaShape {
  $ref?: string;
  anyOf?: SchemaShape[];
  type?: string;
  enum?: string[];
  pattern?: string;
  items?: SchemaShape;
  properties?: Record<string, SchemaShape>;
  additionalProperties?: SchemaShape;
  required?: string[];
}

/** A shape that is no union, with the name of the type that it came by. */
type ShapeOption = SchemaShape & { name?: string };

/** Where an object may be one of ours or any other, the interpreter says which it is. */
const TOLD_APART: Record<string, (json: Data) => boolean> = {
  Input: isInput,
  Declaration: isDeclaration,
  Task: isTask,
};

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'null',
};

const optionsOf: (shape: SchemaShape) => ShapeOption[] = lazily((shape: SchemaShape): ShapeOption[] => {
  const { $ref: name, anyOf } = shape;
  if (!name) return anyOf ? anyOf.flatMap(optionsOf) : [shape];
  const named = SHAPES[name]!;
  if (named.anyOf) return optionsOf(named);
  return optionsOf(named).map((option) => ({ ...option, name }));
});

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  return Array.isArray(value) ? 'array' : typeof value;
}

function fits(value: unknown, { type, name = '', enum: words, pattern, required = [] }: ShapeOption): boolean {
  if (!type) return true;
  if (type !== kindOf(value)) return false;
  if (isData(value)) return own(TOLD_APART, name)?.(value) ?? required.every((key) => key in value);
  if (name === 'Expression') return hasExpression(value);
  if (words) return words.includes(value as string);
  return !pattern || new RegExp(pattern).test(value as string);
}

/** An object that fits nothing is held against the only object that may stand there, to say what it lacks. */
function optionFor(value: unknown, options: ShapeOption[]): ShapeOption | undefined {
  const fitting = options.find((option) => fits(value, option));
  if (fitting || !isData(value)) return fitting;
  const objects = options.filter(({ type }) => type === 'object');
  return objects.length === 1 ? objects[0] : undefined;
}

export function* fieldFindings(value: unknown, shape = SHAPES.BotConfig!, path = ''): Generator<RuleFinding> {
  if (shape.$ref === 'Value') return;
  const options = optionsOf(shape);
  const option = optionFor(value, options);
  if (!option) yield misfit(value, options, path);
  else if (isData(value) && option.type) yield* objectFindings(value, option, path);
  else if (Array.isArray(value) && option.items) {
    for (const [index, item] of value.entries()) yield* fieldFindings(item, option.items, pathTo(path, index));
  }
}

/** Whether an object in this place, or in a list in this place, has the field. */
const hasField = (shape: SchemaShape, key: string): boolean =>
  optionsOf(shape)
    .flatMap((option) => (option.items ? optionsOf(option.items) : option))
    .some(({ properties = {} }) => own(properties, key));

/** The field whose object or list takes this key, as `validations` takes `required`. Of several, none is named. */
function homeOf(key: string, properties: Record<string, SchemaShape>): string | undefined {
  const homes = Object.entries(properties).filter(([, shape]) => hasField(shape, key));
  return homes.length === 1 ? homes[0]![0] : undefined;
}

function* objectFindings(json: Data, shape: ShapeOption, path: string): Generator<RuleFinding> {
  const { properties = {}, additionalProperties, required = [] } = shape;
  for (const key of required) {
    if (json[key] == null) yield error('bad_field', path, `"${key}" is missing.`, { fix: `Add "${key}" here.` });
  }
  for (const [key, value] of Object.entries(json)) {
    const known = own(properties, key);
    const inner = known ?? additionalProperties;
    const at = pathTo(path, key);
    if (!inner) {
      const home = homeOf(key, properties);
      const suggestion = suggest(key, Object.keys(properties));
      const fix = home ? `Move it into "${home}".` : 'Remove it, or make it a comment.';
      const details = { inKey: true, suggestion, fix };
      yield warning('unknown_field', at, `There is no field "${key}" here.`, details);
    } else if (!known || value !== null) {
      // Programs that export bots write null for a field that is not set.
      yield* fieldFindings(value, inner, at);
    }
  }
}

/** The ways to fill an option, in words. A number in quotes is allowed, but not worth advising. */
function describe({ type = '', name, enum: words, pattern }: ShapeOption): string[] {
  if (words) return words.map((word) => `"${word}"`);
  if (name === 'Expression') return ['an {{expression}}'];
  return pattern ? [] : [KINDS[type]!];
}

function misfit(value: unknown, options: ShapeOption[], path: string): RuleFinding {
  if (isData(value) && options.some(({ required }) => required)) {
    const keys = options.flatMap(({ required = [] }) => required);
    return error('bad_field', path, `This needs one of: ${keys.join(', ')}.`, {
      fix: 'Add the one that says what it is.',
    });
  }
  const allowed = [...new Set(options.flatMap(describe))];
  const expected = allowed.length > 1 ? `${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}` : allowed[0];
  const found = typeof value === 'object' ? KINDS[kindOf(value)] : JSON.stringify(value).slice(0, 40);
  const words = options.flatMap((option) => option.enum ?? []);
  const suggestion = isText(value) ? suggest(value, words) : undefined;
  return error('bad_field', path, `Expected ${expected}, but found ${found}.`, {
    suggestion,
    fix: fixFor(value, options),
  });
}

function fixFor(value: unknown, options: ShapeOption[]): string {
  const allows = (kind: string) => options.some(({ type, name }) => type === kind || name === kind);
  if (!isText(value)) return allows('array') && isData(value) ? 'Put it in [ ].' : 'Give it a value of that kind.';
  if (allows('boolean') && (value === 'true' || value === 'false')) return 'Take the quotes away.';
  return allows('Expression') ? 'If it is an expression, put it in {{ }}.' : 'Give it one of those.';
}
