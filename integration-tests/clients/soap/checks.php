<?php
// What the two PHP clients share. Arguments of each: the server's address, and the admin's password.
[, $url, $password] = $argv;
$admin = ['login' => 'admin', 'password' => $password];

/** Compares strictly, with objects read as arrays. */
function check(string $label, mixed $actual, mixed $expected): void
{
    $flags = JSON_THROW_ON_ERROR | JSON_PRESERVE_ZERO_FRACTION;
    if (json_encode($actual, $flags) !== json_encode($expected, $flags)) {
        fwrite(STDERR, "$label: expected " . json_encode($expected) . ', got ' . json_encode($actual) . "\n");
        exit(1);
    }
    echo "ok $label\n";
}

function fault(callable $call): SoapFault
{
    try {
        $call();
    } catch (SoapFault $fault) {
        return $fault;
    }
    throw new LogicException('expected a fault');
}

const SCALARS = [
    'text' => "Zoë <&> \u{1F600}\r\n end ", 'flag' => false, 'small' => -2147483648, 'large' => PHP_INT_MAX,
    'ratio' => 0.1, 'amount' => '12345678901234567890.10', 'day' => '2024-02-29', 'clock' => '23:59:01',
    'moment' => '2026-12-20T01:02:03.456Z', 'key' => '123e4567-e89b-12d3-a456-426614174000',
];
