<?php
// An rpc/encoded service for the contract that the conformance tests also use.
function post($account, $entries) {
    if ($account === null) {
        throw new SoapFault('Client', 'Name an account');
    }
    // The same object twice makes PHP write a reference.
    return [...$entries, $entries[0]];
}

$server = new SoapServer(__DIR__ . '/../conformance/src/test/resources/contracts/wsdl/ledger.wsdl', ['cache_wsdl' => WSDL_CACHE_NONE]);
$server->addFunction('post');
$server->handle();
