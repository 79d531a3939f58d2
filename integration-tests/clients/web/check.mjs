// The arguments of a JavaScript client, and its one assertion.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';

export const [url, password] = process.argv.slice(2);
export const sample = JSON.parse(readFileSync(new URL('sample.json', import.meta.url), 'utf8'));

export function check(name, actual, expected) {
  assert.deepEqual(actual, expected, `${name}: ${JSON.stringify(actual)}`);
  console.log(`ok ${name}`);
}
