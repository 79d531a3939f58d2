"""zeep, with each service's own WSDL. The argument is a server's address."""
import sys

import zeep


def service(name):
    return zeep.Client(f"{sys.argv[1]}/services/{name}?wsdl").service


ledger = service("Ledger")
print("sum", ledger.add(2, 3))
print(ledger.ListEntries("Ann"), ledger.split(7))
print(service("Rates").convert("EUR", 8))
print(service("Archive").store(b"\x00\xff" * 900)["size"])
weather = service("Weather")
print(weather.GetForecast("Oslo"))
try:
    weather.GetForecast("Ys")
except zeep.exceptions.Fault as fault:
    print("fault", fault.message, fault.detail[0].text)
