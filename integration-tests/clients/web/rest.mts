// Compiled strictly against the types that openapi-typescript makes from the server's contract.
import createClient from 'openapi-fetch';
import type { components, paths } from './api.js';

declare const process: { argv: string[] };
const [baseUrl, password, sampleJson] = process.argv.slice(2) as [string, string, string];
const anyone = createClient<paths>({ baseUrl });
const admin = createClient<paths>({ baseUrl, headers: { Authorization: `Basic ${btoa(`admin:${password}`)}` } });

function check(name: string, actual: unknown, expected: unknown): void {
  if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(`${name}: ${JSON.stringify(actual)}`);
  console.log(`ok ${name}`);
}

const sum: number | undefined = (await anyone.GET('/rest/add-two-numbers', { params: { query: { a: 0.1, b: 0.2 } } })).data?.result;
check('sum', sum, 0.3);

const id = (await admin.POST('/rest/users', { body: { name: 'Typed', age: 36 } })).data?.id ?? 0;
const patched = await admin.PATCH('/rest/users/{id}', { params: { path: { id } }, body: { house: 'Script', age: null } });
const page = await admin.GET('/rest/users', { params: { query: { search: `id:${id}` } } });
check('credentials', [patched.data?.age, page.data?.data[0]?.house, page.data?.pagination.page], [null, 'Script', 1]);
check('no credentials', (await anyone.GET('/rest/users/{id}', { params: { path: { id } } })).error?.code, 'unauthenticated');

// @ts-expect-error The contract says that a user needs a name.
const refused = await admin.POST('/rest/users', { body: { age: 201 } });
check('typed error', refused.error?.errors.map((error) => error.field), ['name', 'age']);

const sample: components['schemas']['types.Sample-input'] = JSON.parse(sampleJson);
check('every type', (await anyone.POST('/rest/types/echo', { body: sample })).data, sample);
const lists = await Promise.all([[], ['a'], ['a', 'b']].map((values) => anyone.POST('/rest/types/echo-strings', { body: { values } })));
check('lists', lists.map((each) => each.data?.result), [[], ['a'], ['a', 'b']]);
check('error of a service', (await anyone.POST('/rest/types/fail', { body: { code: 'CONFLICT' } })).error?.code, 'conflict');

const markup = '<a xmlns="urn:a">b</a>';
const mixed = (await anyone.POST('/rest/kinds/echo', {
  body: { pet: { _type: 'Dog', name: 'Rex', tricks: ['sit'] }, account: 7, anything: [1, { a: null }], markup, moment: '2026-12-31T23:59:00+05:45' },
})).data;
check('subtype', mixed?.pet?._type === 'Dog' && mixed.pet.tricks, ['sit']);
check('other kinds', [mixed?.account, mixed?.anything, mixed?.markup, mixed?.moment], [7, [1, { a: null }], markup, '2026-12-31T23:59:00+05:45']);
check('null item', (await anyone.POST('/rest/kinds/echo-pets', { body: { pets: [null] } })).data?.result, [null]);
check('null result', (await anyone.POST('/rest/kinds/nothing')).data, { result: null });
const rejection = (await anyone.POST('/rest/kinds/buy', { body: { count: 3 } })).error;
check('declared fault', rejection && 'fault' in rejection && rejection.fault === 'SoldOut' && rejection.fault_detail?.left, 2);
