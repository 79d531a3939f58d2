import jayson from 'jayson/promise/index.js';
import { check, password, sample, url } from './check.mjs';

const { hostname, port } = new URL(url);
const connect = (options) => jayson.client.http({ hostname, port, path: '/rpc', ...options });
const anyone = connect({});
const admin = connect({ auth: `admin:${password}` });

check('sum', [(await anyone.request('addTwoNumbers', [0.1, 0.2])).result, (await connect({ version: 1 }).request('addTwoNumbers', [2, 3])).result], [0.3, 5]);
check('credentials', (await admin.request('createUser', { user: { name: 'Zoë', age: 36 } })).result.age, 36);
check('no credentials', await anyone.request('getUser', [1]).catch((error) => error.code), 401);
check('typed error', (await admin.request('createUser', [{ name: 'X', age: 201 }])).error.data, {
  code: 'invalid',
  errors: [{ field: 'age', message: 'must be at most 200' }],
});
check('every type', (await anyone.request('types.echo', [sample])).result, sample);

const calls = [[], ['a'], ['a', 'b']].map((values, id) => anyone.request('types.echoStrings', { values }, id, false));
const batch = await anyone.request([...calls, anyone.request('types.doNothing', [], null, false), anyone.request('types.fail', ['CONFLICT'], 'last', false)]);
check('lists', batch.slice(0, 3).map(({ id, result }) => [id, result]), [[0, []], [1, ['a']], [2, ['a', 'b']]]);
check('error of a service', batch.slice(3).map(({ id, error }) => [id, error.code]), [['last', 409]]);
