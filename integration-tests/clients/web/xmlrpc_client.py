"""XML-RPC through Python's standard library."""
import base64
import datetime
import json
import pathlib
import sys
import xmlrpc.client

url, password = sys.argv[1:3]
anyone = xmlrpc.client.ServerProxy(url + "/rpc", use_builtin_types=True)
admin = xmlrpc.client.ServerProxy(url.replace("//", f"//admin:{password}@") + "/rpc", allow_none=True)


def check(name, actual, expected):
    if actual != expected:
        sys.exit(f"{name}: {actual!r}")
    print("ok", name)


def failure(call, *arguments):
    try:
        return call(*arguments)
    except xmlrpc.client.Fault as fault:
        return fault.faultCode, fault.faultString
    except xmlrpc.client.ProtocolError as error:
        return error.errcode


check("sum", anyone.addTwoNumbers(0.1, 0.2), 0.3)
user = admin.createUser({"name": "Zoë", "age": 36, "house": None})
check("credentials", admin.patchUser(user["id"], {"age": None}), {"id": user["id"], "name": "Zoë", "role": "user"})
check("no credentials", failure(anyone.getUser, 1), 401)
check("typed error", failure(admin.createUser, {"name": "X", "age": 201}), (-32602, "age must be at most 200"))

sample = json.loads(pathlib.Path(__file__).with_name("sample.json").read_text("utf-8"))
sample.update(blob=base64.b64decode(sample["blob"]), moment=datetime.datetime(2026, 12, 20, 8))
# Python reads i8, and refuses to write it.
check("every type", anyone.types.echo({**sample, "large": str(sample["large"])}), sample)

batch = xmlrpc.client.MultiCall(anyone)
for values in [], ["a"], ["a", "b"]:
    batch.types.echoStrings(values)
check("lists", list(batch()), [[], ["a"], ["a", "b"]])
check("error of a service", failure(anyone.types.fail, "CONFLICT"), (409, "Failed as asked"))
