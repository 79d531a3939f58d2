<?php
// PHP's SoapClient, with each service's own WSDL. The argument is a server's address.
$options = ['cache_wsdl' => WSDL_CACHE_NONE];
$ledger = new SoapClient("$argv[1]/services/Ledger?wsdl", $options);
echo 'sum ', $ledger->add(['arg0' => 2, 'arg1' => 3])->return, "\n";
print_r($ledger->ListEntries(['account' => 'Ann']));
echo 'visits ', $ledger->visits()->return, ' ', $ledger->visits()->return, "\n";
$rates = new SoapClient("$argv[1]/services/Rates?wsdl", $options + ['soap_version' => SOAP_1_2]);
echo $rates->convert('EUR', 8), "\n";
try {
    $ledger->withdraw(['amount' => '150']);
} catch (SoapFault $fault) {
    echo 'fault ', $fault->getMessage(), ' ', json_encode($fault->detail), "\n";
}
