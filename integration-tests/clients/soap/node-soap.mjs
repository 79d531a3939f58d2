// Drives the server with the npm package `soap`. Arguments: its address, and the admin's password.
import assert from 'node:assert/strict';
import soap from 'soap';

const [url, password] = process.argv.slice(2);

function check(label, actual, expected) {
  assert.deepEqual(actual, expected, label + ': ' + JSON.stringify(actual));
  console.log('ok', label);
}

const result = async (call) => (await call)[0]?.result;
const fault = (call) =>
  call.then(
    () => assert.fail('expected a fault'),
    (failure) => failure.root.Envelope.Body.Fault.detail.error,
  );

const library = await soap.createClientAsync(url + '/soap?wsdl');
check('sum', await result(library.addTwoNumbersAsync({ a: 0.1, b: 0.2 })), 0.3);
check('no credentials', (await fault(library.getUserAsync({ id: 1 }))).code, 'unauthenticated');
library.setSecurity(new soap.BasicAuthSecurity('admin', password));
const user = await result(library.createUserAsync({ user: { name: 'Zoë', age: 36 } }));
check('credentials', [user.name, user.age], ['Zoë', 36]);
const page = await result(library.listUsersAsync({ search: 'id:' + user.id }));
check('page', page.data.map((each) => each.id), [user.id]);
const error = await fault(library.createUserAsync({ user: { name: 'Old', age: 201 } }));
check('typed error', [error.code, error.errors.field], ['invalid', 'age']);
check(
  'misspelt parameter',
  (await fault(library.listUsersAsync({ limt: 5 }))).message,
  "limt is not a parameter of listUsers; did you mean 'limit'?",
);

const types = await soap.createClientAsync(url + '/soap/types?wsdl');
const sample = {
  text: 'Zoë <&> \u{1F600}',
  flag: false,
  small: -(2 ** 31),
  large: Number.MAX_SAFE_INTEGER,
  ratio: 0.1,
  amount: 12.5,
  day: '2024-02-29',
  clock: '23:59:01',
  moment: '2026-12-20T01:02:03.456Z',
  key: '123e4567-e89b-12d3-a456-426614174000',
  blob: 'AP8=',
  colour: 'GREEN',
  words: { item: ['a', 'b'] },
  points: { point: [{ x: 1, y: 2 }] },
  grid: { item: [{ item: [1, 2] }, { item: [3] }] },
  counts: { entry: [{ key: 'a b', value: 7 }] },
  places: { entry: [{ key: 'home', value: { x: 3, y: 4 } }] },
  origin: { x: 0, y: 0 },
  tree: { label: 'root', children: { tree: [{ label: 'leaf' }] } },
};
check('every type', await result(types.echoAsync({ sample })), {
  ...sample,
  day: new Date(sample.day),
  moment: new Date(sample.moment),
});
const echoStrings = (values) => result(types.echoStringsAsync({ values }));
check('lists', await Promise.all([[], ['a'], ['a', 'b']].map(echoStrings)), [undefined, ['a'], ['a', 'b']]);
check('error of a service', (await fault(types.failAsync({ code: 'CONFLICT' }))).code, 'conflict');
types.setSecurity(new soap.WSSecurity('admin', password, { hasTimeStamp: true, mustUnderstand: true }));
check('username token', await result(types.getCallerAsync({})), 'admin');

const newer = await soap.createClientAsync(url + '/soap/types?wsdl', { forceSoap12Headers: true });
check('SOAP 1.2', await result(newer.echoIntAsync({ value: 7 })), 7);
