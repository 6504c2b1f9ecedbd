import { readFileSync } from 'node:fs';
import Ajv from 'ajv';

const schema = JSON.parse(readFileSync(new URL('../../schema.json', import.meta.url), 'utf8'));
const validate = new Ajv({ keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schema);

export const schemaErrors = (bot) =>
  validate(bot) ? [] : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
