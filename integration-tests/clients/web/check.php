<?php
// The arguments of a PHP client, and its one assertion.
[, $url, $password] = $argv;
$sample = json_decode(file_get_contents(__DIR__ . '/sample.json'), true);

function check(string $name, mixed $actual, mixed $expected): void
{
    if ($actual !== $expected) {
        fwrite(STDERR, "$name: " . var_export($actual, true) . "\n");
        exit(1);
    }
    echo "ok $name\n";
}
