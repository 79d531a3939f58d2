<?php
// Drives the server with PHP's SoapClient and no WSDL, so in rpc/encoded.
require __DIR__ . '/checks.php';

$at = fn (string $path, array $options = []) =>
    new SoapClient(null, ['uri' => 'http://api.local', 'location' => $url . $path] + $options);
$anonymous = $at('/soap');
$library = $at('/soap', $admin);

check('no arguments', [is_string($anonymous->eightBall()), $anonymous->thinkOfANumber()], [true, 42]);
check('sum', [$anonymous->addTwoNumbers(2, 3), $anonymous->addTwoNumbers(0.1, 0.2)], ['5', '0.3']);
$user = $library->createUser(['name' => 'Zoë', 'age' => 36]);
check('credentials', [$user->name, $user->age, $user->house], ['Zoë', 36, null]);
check('clear', $library->patchUser($user->id, (object) ['house' => 'Islington'], ['age'])->age, null);
check('page', array_column($library->listUsers(null, null, "id:$user->id")->data, 'id'), [$user->id]);
$error = fault(fn () => $library->createUser(['name' => 'Old', 'age' => 201]))->detail->error;
check('typed error', [$error->code, $error->errors->field], ['invalid', 'age']);
check('no credentials', fault(fn () => $anonymous->getUser(1))->detail->error->code, 'unauthenticated');

// PHP sends an object that it meets twice as a reference.
$point = (object) ['x' => 1, 'y' => 2];
$sample = SCALARS + [
    'blob' => "\x00\x7f", 'colour' => 'GREEN', 'words' => ['a', 'b'], 'points' => [$point, $point],
    'grid' => [[1, 2], [3], []], 'counts' => ['a b' => 7], 'places' => ['home' => $point], 'origin' => $point,
    'tree' => ['label' => 'root', 'children' => [['label' => 'leaf', 'children' => null]]],
];
foreach ([SOAP_1_1, SOAP_1_2] as $version) {
    $types = $at('/soap/types', $admin + ['soap_version' => $version]);
    check('every type', $types->echo(['blob' => new SoapVar($sample['blob'], XSD_BASE64BINARY)] + $sample), $sample);
    foreach ([[], ['a'], ['a', 'b']] as $words) {
        check('lists', $types->echoStrings($words), $words);
    }
    check('named arguments', $types->greet(new SoapParam('Hi', 'greeting'), new SoapParam('Ford', 'name')), 'Hi, Ford');
    check('no result', $types->doNothing(), null);
    check('error of a service', fault(fn () => $types->fail('CONFLICT'))->detail->error->code, 'conflict');
    check('caller', $types->getCaller(), 'admin');
}
