<?php
// XML-RPC through PHP's xmlrpc extension.
require __DIR__ . '/check.php';

function call(string $method, array $arguments, bool $asAdmin = false): mixed
{
    global $url, $password;
    $headers = ['Content-Type: text/xml', ...($asAdmin ? ['Authorization: Basic ' . base64_encode("admin:$password")] : [])];
    $request = xmlrpc_encode_request($method, $arguments, ['encoding' => 'UTF-8', 'escaping' => 'markup']);
    $context = stream_context_create(['http' => ['method' => 'POST', 'header' => $headers, 'content' => $request, 'ignore_errors' => true]]);
    return xmlrpc_decode(file_get_contents("$url/rpc", false, $context), 'UTF-8');
}

check('sum', call('addTwoNumbers', [0.1, 0.2]), 0.3);
check('credentials', call('createUser', [['name' => 'Zoë', 'age' => 36]], true)['name'], 'Zoë');
check('no credentials', call('getUser', [1])['faultCode'], 401);
check('typed error', call('createUser', [['name' => 'X', 'age' => 201]], true), ['faultCode' => -32602, 'faultString' => 'age must be at most 200']);

// This extension cuts an int to 32 bits, so a long goes as text.
$echoed = call('types.echo', [['large' => '5000000000'] + $sample]);
$expected = ['blob' => base64_decode($sample['blob']), 'moment' => '20261220T08:00:00'] + $sample;
$echoed = ['blob' => $echoed['blob']->scalar, 'moment' => $echoed['moment']->scalar] + $echoed;
unset($echoed['large'], $expected['large']);
check('every type', $echoed, $expected);
check('lists', [call('types.echoStrings', [[]]), call('types.echoMap', [[]]), call('types.echoStrings', [['a']])], [[], [], ['a']]);
check('error of a service', call('types.fail', ['CONFLICT'])['faultCode'], 409);
