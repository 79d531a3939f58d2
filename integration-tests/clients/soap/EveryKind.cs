// Drives the `kinds` service with the proxy that `wsdl` generates.
using System;
using System.Web.Services.Protocols;
using Kinds;
using static Checks;

static class EveryKind
{
    static void Main()
    {
        var kinds = new KindsService();
        var moment = new DateTime(2026, 12, 31, 23, 59, 0);
        var mixed = kinds.echo(new Mixed
        {
            pet = new Dog { name = "Rex", tricks = new[] { "sit" } }, account = 7, accountSpecified = true,
            anything = "{\"a\": [1.10]}", markup = "<a xmlns=\"urn:a\">b</a>", moment = moment,
        });
        Check("subtype", ((Dog) mixed.pet).tricks[0], "sit");
        Check("choice", $"{mixed.card}/{mixed.account}", "/7");
        Check("any", mixed.anything, "{\"a\":[1.10]}");
        Check("XML", mixed.markup, "<a xmlns=\"urn:a\">b</a>");
        Check("as written", $"{mixed.moment == moment} {mixed.moment.Value.Kind}", "True Unspecified");
        var pets = kinds.getPets();
        Check("null item", $"{pets[0]}/{((Cat) pets[1]).lives}", "/9");
        Check("null result", kinds.nothing(), null);
        Check("declared fault", Fails<SoapException>(() => kinds.buy(3)).Detail["SoldOut"]["left"].InnerText, "2");
    }
}
