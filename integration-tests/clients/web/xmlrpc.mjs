import xmlrpc from 'xmlrpc';
import { check, password, sample, url } from './check.mjs';

function connect(options) {
  const client = xmlrpc.createClient({ url: `${url}/rpc`, ...options });
  return (method, ...values) => new Promise((resolve) => client.methodCall(method, values, (error, result) => resolve(error ?? result)));
}
const anyone = connect({});
const admin = connect({ basic_auth: { user: 'admin', pass: password } });

check('sum', await anyone('addTwoNumbers', 0.1, 0.2), 0.3);
check('credentials', (await admin('createUser', { name: 'Zoë', age: 36, house: null })).name, 'Zoë');
check('no credentials', (await anyone('getUser', 1)).faultCode, 401);
check('typed error', (await admin('createUser', { name: 'X', age: 201 })).faultString, 'age must be at most 200');

// This client gives an i8 as text, so that no digit is lost.
const typed = { ...sample, blob: Buffer.from(sample.blob, 'base64'), moment: new Date(sample.moment) };
check('every type', await anyone('types.echo', typed), { ...typed, large: String(sample.large) });
check('lists', await Promise.all([[], ['a'], ['a', 'b']].map((values) => anyone('types.echoStrings', values))), [[], ['a'], ['a', 'b']]);
check('error of a service', (await anyone('types.fail', 'CONFLICT')).faultCode, 409);
