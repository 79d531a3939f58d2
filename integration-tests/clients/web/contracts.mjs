// Holds the OpenRPC contract to its meta-schema, and real replies to both JSON contracts.
import openRpc from '@open-rpc/schema-utils-js';
import addFormats from 'ajv-formats';
import Ajv from 'ajv/dist/2020.js';
import { check, password, sample, url } from './check.mjs';

const headers = { Authorization: `Basic ${btoa(`admin:${password}`)}` };
const send = (method, path, body) => fetch(url + path, { method, headers, body: body && JSON.stringify(body) });
const openapi = await (await send('GET', '/openapi.json')).json();
const openrpc = await (await send('GET', '/openrpc.json')).json();
check('meta-schema', openRpc.validateOpenRPCDocument(openrpc), true);

/** Closed, so that a member that a reply has and the contract lacks is an error too. */
function errorsOf(contract, schema, value) {
  const closed = JSON.parse(JSON.stringify({ ...schema, components: contract.components }), (key, each) =>
    each?.type === 'object' && each.properties ? { ...each, additionalProperties: false } : each);
  const validate = addFormats(new Ajv({ strict: false, logger: false })).compile(closed);
  return validate(value) ? [] : validate.errors;
}

const calls = [
  ['GET', '/rest', 'heartbeat'],
  ['GET', '/rest/status', 'getSiteStatus'],
  ['GET', '/rest/eight-ball', 'eightBall'],
  ['GET', '/rest/roles', 'listRoles'],
  ['POST', '/rest/users', 'createUser', { name: 'Valid', password: 'pw' }],
  ['GET', '/rest/users', 'listUsers'],
  ['POST', '/rest/types/echo', 'types.echo', sample],
  ['POST', '/rest/types/echo', 'types.echo', {}],
  ['POST', '/rest/kinds/echo', 'kinds.echo', { pet: { _type: 'Cat', name: 'Tom', lives: 9 }, card: '1', anything: [null], day: '2026-12-31Z' }],
  ['POST', '/rest/users', undefined, { age: 201 }],
];
for (const [method, path, name, body] of calls) {
  const response = await send(method, path, body);
  const declared = response.ok ? openapi.paths[path][method.toLowerCase()].responses[response.status] : openapi.components.responses.Problem;
  check(`${method} ${path}`, errorsOf(openapi, declared.content[response.headers.get('Content-Type')].schema, await response.json()), []);
  if (name) {
    const { result } = await (await send('POST', '/rpc', { jsonrpc: '2.0', id: 1, method: name, params: body ? [body] : [] })).json();
    check(name, errorsOf(openrpc, openrpc.methods.find((each) => each.name === name).result.schema, result), []);
  }
}
check('a wrong reply is found', errorsOf(openapi, { $ref: '#/components/schemas/User' }, { id: 'one' }).length > 0, true);
