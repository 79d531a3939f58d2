<?php
// Drives the server with PHP's SoapClient and the WSDL.
require __DIR__ . '/checks.php';

$options = ['cache_wsdl' => WSDL_CACHE_NONE, 'features' => SOAP_SINGLE_ELEMENT_ARRAYS];
$anonymous = new SoapClient("$url/soap?wsdl", $options);
$library = new SoapClient("$url/soap?wsdl", $options + $admin);

check('sum', $anonymous->addTwoNumbers(['a' => '0.1', 'b' => '0.2'])->result, '0.3');
$user = $library->createUser(['user' => ['name' => 'Zoë', 'age' => 36]])->result;
check('credentials', [$user->name, $user->age], ['Zoë', 36]);
check('nil changes nothing', $library->patchUser(['id' => $user->id, 'changes' => ['house' => 'Islington']])->result->age, 36);
check('page', array_column($library->listUsers(['search' => "id:$user->id"])->result->data, 'id'), [$user->id]);
$error = fault(fn () => $library->createUser(['user' => ['name' => 'Old', 'age' => 201]]))->detail->error;
check('typed error', [$error->code, $error->errors->field], ['invalid', 'age']);
check('no credentials', fault(fn () => $anonymous->getUser(['id' => 1]))->detail->error->code, 'unauthenticated');

$sample = SCALARS + [
    'blob' => "\x00\x7f", 'colour' => 'GREEN', 'words' => ['item' => ['a', 'b']],
    'points' => ['point' => [['x' => 1, 'y' => 2]]], 'grid' => ['item' => [['item' => [1, 2]], ['item' => [3]]]],
    'counts' => ['entry' => [['key' => 'a b', 'value' => 7]]],
    'places' => ['entry' => [['key' => 'home', 'value' => ['x' => 3, 'y' => 4]]]], 'origin' => ['x' => 0, 'y' => 0],
    'tree' => ['label' => 'root', 'children' => ['tree' => [['label' => 'leaf']]]],
];
foreach ([SOAP_1_1, SOAP_1_2] as $version) {
    $types = new SoapClient("$url/soap/types?wsdl", $options + $admin + ['soap_version' => $version]);
    check('every type', $types->echo(['sample' => $sample])->result, $sample);
    foreach ([[], ['a'], ['a', 'b']] as $words) {
        check('lists', $types->echoStrings(['values' => $words])->result ?? [], $words);
    }
    check('error of a service', fault(fn () => $types->fail(['code' => 'CONFLICT']))->detail->error->code, 'conflict');
    check('caller', $types->getCaller()->result, 'admin');
}

$plain = new SoapClient("$url/soap/types?wsdl", ['cache_wsdl' => WSDL_CACHE_NONE]);
check('a lone item without the feature', $plain->echoStrings(['values' => ['a']])->result, 'a');
