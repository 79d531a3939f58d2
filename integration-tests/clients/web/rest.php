<?php
// REST through PHP's own streams.
require __DIR__ . '/check.php';

function rest(string $method, string $path, string $body = '', bool $asAdmin = false): array
{
    global $url, $password;
    $headers = ['Content-Type: application/x-www-form-urlencoded'];
    if ($asAdmin) {
        $headers[] = 'Authorization: Basic ' . base64_encode("admin:$password");
    }
    $context = stream_context_create(['http' => ['method' => $method, 'header' => $headers, 'content' => $body, 'ignore_errors' => true]]);
    return json_decode(file_get_contents("$url/rest$path", false, $context), true, flags: JSON_THROW_ON_ERROR);
}

check('sum', rest('GET', '/add-two-numbers?a=0.1&b=0.2'), ['result' => 0.3]);
check('credentials', rest('POST', '/users', http_build_query(['name' => 'Zoë', 'age' => 36]), true)['age'], 36);
check('no credentials', rest('GET', '/users/1')['code'], 'unauthenticated');
check('typed error', rest('POST', '/users', 'name=X&age=201', true)['errors'][0]['field'], 'age');
check('every type', rest('POST', '/types/echo', json_encode($sample)), $sample);
check('lists', rest('POST', '/types/echo-points', http_build_query(['values' => [['x' => 1, 'y' => 2]]]))['result'], [['x' => 1, 'y' => 2]]);
check('error of a service', rest('POST', '/types/fail', 'code=CONFLICT')['code'], 'conflict');
