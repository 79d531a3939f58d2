"""Drives the server with zeep. Arguments: its address, and the admin's password."""
import datetime
import sys
from decimal import Decimal

import requests
import zeep
from zeep.helpers import serialize_object
from zeep.wsa import WsAddressingPlugin
from zeep.wsse import UsernameToken, utils

URL, PASSWORD = sys.argv[1:]
TEXT = "Zoë <&> \U0001F600\r\n end "


def check(label, actual, expected):
    if actual != expected:
        sys.exit(f"{label}: expected {expected!r}, got {actual!r}")
    print("ok", label)


def fault(call):
    try:
        call()
    except zeep.exceptions.Fault as failure:
        return anonymous.get_element("{urn:triptych:fault}error").parse(failure.detail[0], anonymous.wsdl.types)
    sys.exit("expected a fault")


def token(seconds_left):
    expires = datetime.datetime.now(datetime.timezone.utc) + datetime.timedelta(seconds=seconds_left)
    stamp = utils.WSU.Timestamp(utils.WSU.Expires(expires.isoformat()))
    wsse = UsernameToken("admin", PASSWORD, timestamp_token=stamp)
    return zeep.Client(URL + "/soap/types?wsdl", wsse=wsse).service


session = requests.Session()
session.auth = ("admin", PASSWORD)
anonymous = zeep.Client(URL + "/soap?wsdl")
library = zeep.Client(URL + "/soap?wsdl", transport=zeep.Transport(session=session)).service

check("sum", anonymous.service.addTwoNumbers(Decimal("0.1"), Decimal("0.2")), Decimal("0.3"))
user = library.createUser({"name": "Zoë", "age": 36})
check("credentials", (user.name, user.age, user.house), ("Zoë", 36, None))
check("nil changes nothing", library.patchUser(user.id, {"house": "Islington"}).age, 36)
check("clear", library.patchUser(user.id, {}, ["age"]).age, None)
check("page", [each.id for each in library.listUsers(search=f"id:{user.id}").data], [user.id])
error = fault(lambda: library.createUser({"name": "Old", "age": 201}))
check("typed error", (error.code, error.errors[0].field), ("invalid", "age"))
check("no credentials", fault(lambda: anonymous.service.getUser(1)).code, "unauthenticated")
check("username token", token(60).getCaller(), "admin")
check("expired timestamp", fault(lambda: token(-60).getCaller()).code, "unauthenticated")

sample = {
    "text": TEXT, "flag": False, "small": -2**31, "large": 2**63 - 1, "ratio": 0.1,
    "amount": Decimal("12345678901234567890.10"), "day": datetime.date(2024, 2, 29),
    "clock": datetime.time(23, 59, 1),
    "moment": datetime.datetime(2026, 12, 20, 1, 2, 3, 456000, datetime.timezone.utc),
    "key": "123e4567-e89b-12d3-a456-426614174000", "blob": b"\x00\xff", "colour": "GREEN",
    "words": {"item": ["a", "b"]}, "points": {"point": [{"x": 1, "y": 2}]},
    "grid": {"item": [{"item": [1, 2]}, {"item": [3]}]}, "counts": {"entry": [{"key": "a b", "value": 7}]},
    "places": {"entry": [{"key": "home", "value": {"x": 3, "y": 4}}]}, "origin": {"x": 0, "y": 0},
    "tree": {"label": "root", "children": {"tree": [{"label": "leaf", "children": None}]}},
}
client = zeep.Client(URL + "/soap/types?wsdl")
types = client.service
check("every type", serialize_object(types.echo(sample), dict), sample)
check("lists", [types.echoStrings(words) for words in ([], ["a"], ["a", "b"])], [[], ["a"], ["a", "b"]])
check("error of a service", fault(lambda: types.fail("CONFLICT")).code, "conflict")
addressed = zeep.Client(URL + "/soap/types?wsdl", plugins=[WsAddressingPlugin()]).bind("TypesService", "TypesSoap12")
check("SOAP 1.2 with addressing", addressed.echoInt(7), 7)
