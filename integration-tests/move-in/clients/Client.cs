using System;
using System.Web.Services.Protocols;

// Uses the proxy that Mono's wsdl made of the stock server's WSDL. Its argument is a server's address.
class Client {
    static void Main(string[] arguments) {
        var ledger = new LedgerService { Url = arguments[0] + "/services/Ledger" };
        Console.WriteLine("sum " + ledger.add(2, 3));
        Console.WriteLine("entries " + ledger.ListEntries("Ann").Length);
        try {
            ledger.crash();
        } catch (SoapException fault) {
            Console.WriteLine("fault " + fault.Message);
        }
    }
}
