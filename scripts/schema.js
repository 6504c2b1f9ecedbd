// Writes schema.json and the checker's shapes. A test fails while either is stale.
import { writeFileSync } from 'node:fs';
import { schemaFiles } from './lib/schema.js';

for (const [path, text] of Object.entries(schemaFiles())) writeFileSync(new URL(`../${path}`, import.meta.url), text);
