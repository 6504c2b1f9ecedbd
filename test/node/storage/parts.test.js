import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Parts } from '../../../src/storage/parts.ts';

test('any series of snapshots comes back whole, and leaves no part behind', () => {
  const large = fc.oneof(
    fc.nat(3).map((n) => String(n).repeat(3000)),
    fc.nat(3).map((n) => Array(300).fill(n)),
  );
  const edit = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.oneof(fc.jsonValue(), large, fc.array(large)), fc.boolean());
  const property = fc.property(fc.array(edit, { minLength: 5 }), (edits) => {
    const records = new Map();
    let [parts, snapshot] = [new Parts(), {}];
    for (const [key, value, reloads] of edits) {
      snapshot = { ...snapshot, [key]: JSON.parse(JSON.stringify(value)), before: [snapshot.a, snapshot.b] };
      const { packed, added, removed, keep } = parts.split(snapshot);
      for (const [id, part] of added) records.set(id, structuredClone(part));
      for (const id of removed) records.delete(id);
      keep();

      const [reader, read] = [new Parts(), new Set()];
      const joined = reader.join(structuredClone(packed), (id) => (read.add(id), records.get(id)));
      assert.deepEqual(joined, snapshot);
      assert.equal(read.size, records.size);
      if (reloads) [parts, snapshot] = [reader, joined];
    }
  });
  fc.assert(property, { seed: 8, numRuns: 100 });
});
