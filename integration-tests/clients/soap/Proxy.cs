// Drives the server with the proxies that `wsdl` generates. Arguments: its address, and the admin's password.
using System;
using System.IO;
using System.Linq;
using System.Net;
using System.Web.Services.Protocols;
using System.Xml.Serialization;
using Library;
using Types;
using static Checks;

static class Proxy
{
    static void Main(string[] args)
    {
        var admin = new NetworkCredential("admin", args[1]);
        var library = new LibraryService();
        Check("sum", library.addTwoNumbers(0.1m, 0.2m), 0.3m);
        var refusal = (HttpWebResponse) Fails<WebException>(() => library.getUser(1)).Response;
        Check("no credentials", refusal.StatusCode, HttpStatusCode.Unauthorized);

        library.Credentials = admin;
        var user = library.createUser(new User { name = "Zoë", age = 36 });
        long id = user.id.Value;
        Check("credentials", library.getUser(id).name, "Zoë");
        Check("an optional number is sent", library.getUser(id).age, 36);
        var members = typeof(Proxy).Assembly.GetTypes().SelectMany(type => type.GetMembers());
        Check("no Specified flags", members.Count(member => member.Name.EndsWith("Specified")), 0);
        Check("nil changes nothing", library.patchUser(id, new UserPatch { house = "Islington" }, null).age, 36);
        Check("clear", library.patchUser(id, new UserPatch(), new[] { "age" }).age, null);
        Check("page", library.listUsers(null, null, "id:" + id, null).data.Single().id, id);
        var error = Fails<SoapException>(() => library.createUser(new User { name = "Old", age = 201 })).Detail["error"];
        Check("typed error", error["code"].InnerText + " " + error["errors"]["field"].InnerText, "invalid age");

        foreach (var version in new[] { SoapProtocolVersion.Soap11, SoapProtocolVersion.Soap12 })
            EveryType(new TypesService { SoapVersion = version, Credentials = admin });
    }

    static void EveryType(TypesService types)
    {
        var point = new Point { x = 1, y = 2 };
        var sample = new Sample
        {
            text = "Zoë <&> \U0001F600", flag = false, small = int.MinValue, large = long.MaxValue, ratio = 0.1,
            amount = 12345678901234567890.10m, day = new DateTime(2024, 2, 29), clock = new DateTime(1, 1, 1, 23, 59, 1),
            moment = new DateTime(2026, 12, 20, 1, 2, 3, 456, DateTimeKind.Utc),
            key = "123e4567-e89b-12d3-a456-426614174000", blob = new byte[] { 0, 255 }, colour = Colour.GREEN,
            words = new[] { "a", "b" }, points = new[] { point }, grid = new[] { new int?[] { 1, 2 }, new int?[] { 3 } },
            counts = new[] { new MapOfLongEntry { key = "a b", value = 7 } },
            places = new[] { new MapOfPointEntry { key = "home", value = point } }, origin = point,
            tree = new Tree { label = "root", children = new[] { new Tree { label = "leaf" } } },
        };
        Check("every type", Xml(types.echo(sample)), Xml(sample));
        Check("nil is absent", Xml(types.echo(new Sample())), Xml(new Sample()));
        var zoneless = new DateTime(2026, 12, 20, 1, 2, 3);
        Check("no zone is UTC", types.echoDateTime(zoneless).ToUniversalTime(), zoneless);
        foreach (var words in new[] { new string[0], new[] { "a" }, new[] { "a", "b" } })
            Check("lists", (types.echoStrings(words) ?? new string[0]).SequenceEqual(words), true);
        var error = Fails<SoapException>(() => types.fail(ErrorCode.CONFLICT)).Detail["error"];
        Check("error of a service", error["code"].InnerText, "conflict");
        Check("caller", types.getCaller(), "admin");
    }

    static string Xml(Sample sample)
    {
        var text = new StringWriter();
        new XmlSerializer(typeof(Sample)).Serialize(text, sample);
        return text.ToString();
    }
}
