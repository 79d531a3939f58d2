package dev.triptych.movein;

import static dev.triptych.movein.Envelopes.SOAP_11;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Filters, handlers and interceptors on the generated protocols, and the ways round them that must be shut. */
class ProvidersIT {
    private static final String KEY = "<Key xmlns='urn:guards' s:mustUnderstand='1'/>";
    private static final String ECHO = "<echo><arg0>hello</arg0></echo>";
    private static final int ROWS = 5000;

    private static Server server;
    private static Http stranger;
    private static Http keyHolder;

    @BeforeAll
    static void start() throws SQLException {
        Server.Builder builder = Server.builder();
        Path database = builder.directory().resolve("shop.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
                Statement sql = connection.createStatement()) {
            sql.executeUpdate("""
                    create table card (id integer primary key, number text);
                    with recursive n(i) as (select 1 union all select i + 1 from n where i < %d)
                    insert into card select i, '4111 0000 0000 ' || i from n""".formatted(ROWS));
        }
        server = builder.config(
                        """
                        contracts: {access: user}
                        limits: {reply-bytes: 60000}
                        aliases: {operations: {wipe: intercepted.deleteAll}}
                        library: {jar: JAKARTA, providers: [GUARD.Masker], protocols: [rest, json-rpc]}
                        services:
                          filtered: {CARDS, jar: JAVAX, providers: [GUARD.KeyFilter]}
                          opened: {CARDS, jar: JAKARTA, providers: [GUARD.KeyFilter], protocols: [rest, json-rpc]}
                          handled: {CARDS, jar: JAVAX, providers: [GUARD.KeyHandler]}
                          intercepted: {CARDS, jar: JAKARTA, providers: [CXF.NoDeleting, CXF.Audit]}
                          dynamic: {CARDS, jar: JAKARTA, providers: [GUARD.ByAnnotation]}
                          table: {database: DATABASE, access: public, jar: JAKARTA, providers: [GUARD.KeyFilter]}
                          masked: {database: DATABASE, access: public, jar: JAKARTA, providers: [GUARD.Masker]}
                          rates: {RATES, original-path: /Rates, providers: [GUARD.KeyFilter]}
                          handledrates: {RATES, original-path: /soap/Rates, providers: [GUARD.KeyHandler]}
                          upstream: {wsdl: WEATHER, access: public, original-path: /Weather, jar: JAKARTA,
                                     providers: [GUARD.KeyHandler]}
                          limited: {class: legacy.rest.Shop, jar: JAKARTA, access: public, original-path: /,
                                    rate-per-minute: 2, providers: [GUARD.KeyFilter]}
                        """.transform(ProvidersIT::expanded).replace("DATABASE", "'jdbc:sqlite:" + database + "'"))
                .start();
        stranger = server.anonymous();
        keyHolder = stranger.header("X-Key", "open");
    }

    private static String expanded(String yaml) {
        return yaml.replace("CARDS", "class: legacy.providers.Cards, access: public")
                .replace("RATES", "class: legacy.soap.Rates, jar: JAKARTA, access: public")
                .replace(
                        "WEATHER",
                        "'" + LegacyClasses.SOURCES.resolve("wsdl/weather.wsdl") + "', url: " + StockServer.url()
                                + "/services/Weather")
                .replace("GUARD.", "legacy.providers.Guards$")
                .replace("CXF.", "legacy.providers.Interceptors$")
                .replace("JAKARTA", "'" + LegacyClasses.JAKARTA.folder() + "'")
                .replace("JAVAX", "'" + LegacyClasses.JAVAX.folder() + "'");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aFilterGuardsAndSeesTheGeneratedRest() {
        assertThat(stranger.json("POST", "/rest/filtered/echo", "{\"arg0\": \"hi\"}")
                        .expect(403)
                        .at("/why"))
                .isEqualTo("no key");
        Answer echoed = keyHolder
                .basic("admin", Server.ADMIN_PASSWORD)
                .json("POST", "/rest/v1/filtered/echo", "{\"arg0\": \"hé\"}");
        assertThat(echoed.expect(200).text()).contains("hé");
        assertThat(echoed.header("X-Audit")).isEqualTo("admin POST filtered/echo 200");
        assertThat(keyHolder
                        .header("X-Body", "{\"arg0\": \"swapped\"}")
                        .json("POST", "/rest/filtered/echo", "{\"arg0\": \"hi\"}")
                        .text())
                .contains("swapped");
    }

    @Test
    void aTableBehindAFilterWorksAsBefore() {
        stranger.get("/rest/table/card/1").expect(403);
        Answer row = keyHolder.get("/rest/table/card/1").expect(200);
        keyHolder
                .header("If-None-Match", row.header("ETag"))
                .get("/rest/table/card/1")
                .expect(304);
        assertThat(keyHolder.get("/rest/table/card/2.xml").xpath("//id")).isEqualTo("2");
        assertThat(keyHolder.get("/rest/table/card?search=id:3").at("/data/0/id"))
                .isEqualTo("3");

        Answer missing = keyHolder.header("X-HTTP-Method-Override", "GET").send("POST", "/rest/table/card/0");
        assertThat(missing.expect(404).at("/code")).isEqualTo("not_found");
        assertThat(missing.header("X-Audit")).isEqualTo("null GET table/card/0 404");
    }

    @Test
    void anExportStaysAStreamUnlessAProviderMustSeeAllOfIt() {
        Answer streamed = keyHolder.get("/rest/table/card:export?format=csv").expect(200);
        assertThat(streamed.text().lines()).hasSize(ROWS + 1);
        assertThat(streamed.header("X-Audit")).endsWith("200");

        assertThat(stranger.get("/rest/masked/card:export?format=csv&search=id%3C2000")
                        .expect(200)
                        .text())
                .contains("**** 0000 0000 1999")
                .doesNotContain("4111");
        stranger.get("/rest/masked/card:export?format=csv").expect(413);
    }

    @Test
    void theLibraryTakesProvidersToo() {
        assertThat(stranger.get("/rest/add-two-numbers?a=4110&b=1").expect(200).text())
                .contains("****");
        assertThat(soap(stranger, "library", "", "<addTwoNumbers><a>1</a><b>1</b></addTwoNumbers>")
                        .status())
                .isGreaterThanOrEqualTo(400);
    }

    @Test
    void whatAProviderCannotCoverIsOffUnlessListed() {
        assertThat(rpc("opened.echo").at("/result")).isEqualTo("hello");
        for (String service : List.of("filtered", "handled", "intercepted", "dynamic")) {
            assertThat(rpc(service + ".echo").at("/error/code")).isEqualTo("-32601");
            assertThat(stranger.send("POST", "/rpc?action=" + service + ".echo&arg0=hello")
                            .status())
                    .isEqualTo(404);
            assertThat(stranger.post(
                                    "/rpc",
                                    "text/xml",
                                    "<methodCall><methodName>" + service + ".deleteAll</methodName></methodCall>")
                            .text())
                    .contains("faultCode");
        }
        assertThat(soap(stranger, "filtered", "", ECHO).text()).doesNotContain("hello");
        keyHolder.send("POST", "/rest/handled/delete-all").expect(404);
        keyHolder.send("POST", "/rest/dynamic/delete-all").expect(404);
        assertThat(stranger.json("POST", "/rest", "{\"__query\": [\"/table/card?search=id:1\"]}")
                        .text())
                .contains("chain")
                .doesNotContain("4111");
    }

    @Test
    void aHandlerGuardsAndSeesTheGeneratedSoap() {
        assertThat(soap(stranger, "handled", "", ECHO).expect(500).xpath("//faultstring"))
                .isEqualTo("No key");

        Answer echoed = soap(stranger, "handled", KEY, ECHO).expect(200);
        assertThat(List.of(echoed.xpath("//result"), echoed.xpath("//Seen"))).containsExactly("hello", "reply");

        Answer unknown = soap(stranger, "handled", KEY, "<nothing/>").expect(500);
        assertThat(List.of(unknown.xpath("//detail/error/code"), unknown.xpath("//Seen")))
                .containsExactly("not_found", "fault");
        assertThat(soap(stranger, "handled", KEY + "<l:Other s:mustUnderstand='1'/>", ECHO)
                        .xpath("//faultcode"))
                .endsWith("MustUnderstand");
    }

    @Test
    void soap12AndMtomPassAHandler() {
        Answer echoed = stranger.post("/soap/handled", Envelopes.SOAP_12, Envelopes.inSoap12(Envelopes.of(KEY, ECHO)));
        assertThat(echoed.expect(200).header("Content-Type")).startsWith("application/soap+xml");
        assertThat(stranger.post("/soap/handled", Envelopes.SOAP_12, Envelopes.inSoap12(Envelopes.of(KEY, "<no/>")))
                        .expect(500)
                        .xpath("//Code/Value"))
                .endsWith("Sender");

        String size = Envelopes.of(KEY, "<size><arg0>" + Envelopes.INCLUDE + "</arg0></size>");
        assertThat(stranger.post("/soap/handled", Envelopes.MTOM, Envelopes.withAttachment(size, "12345"))
                        .expect(200)
                        .xpath("//result"))
                .isEqualTo("5");
    }

    @Test
    void anInterceptorKnowsTheCallerAndTheOperation() {
        Answer echoed = soap(stranger, "intercepted", Envelopes.token("admin", Server.ADMIN_PASSWORD), ECHO);
        assertThat(echoed.expect(200).header("X-Audit")).isEqualTo("admin echo");
        for (String call : List.of("<deleteAll/>", "<wipe/>", "<intercepted.deleteAll/>")) {
            assertThat(soap(stranger, "intercepted", "", call).expect(500).xpath("//faultstring"))
                    .isEqualTo("No deleting");
        }
    }

    @Test
    void providersGuardTheOriginalPathToo() {
        String convert = "<r:convert xmlns:r='urn:legacy:rates'><currency>EUR</currency><amount>8</amount></r:convert>";
        stranger.post("/Rates", SOAP_11, Envelopes.of(convert)).expect(403);
        assertThat(keyHolder.post("/Rates", SOAP_11, Envelopes.of(convert)).xpath("//return"))
                .isEqualTo("10.0");
        assertThat(soap(stranger, "Rates", "", convert).xpath("//faultstring")).isEqualTo("No key");
        assertThat(soap(stranger, "Rates", KEY, convert).xpath("//return")).isEqualTo("10.0");
    }

    @Test
    void aHandlerGuardsAnUpstreamAtBothItsAddresses() {
        String call = "<GetForecast xmlns='http://weather.legacy'><city>Oslo</city></GetForecast>";
        for (String path : List.of("/Weather", "/soap/upstream")) {
            assertThat(stranger.post(path, SOAP_11, Envelopes.of(call)).xpath("//faultstring"))
                    .isEqualTo("No key");
            assertThat(stranger.post(path, SOAP_11, Envelopes.of(KEY, call))
                            .expect(200)
                            .xpath("//*[local-name() = 'snowCm']"))
                    .isEqualTo("12");
        }
    }

    @Test
    void anOriginalPathHasItsServicesRate() {
        assertThat(stranger.get("/items/1").expect(403).at("/why")).isEqualTo("no key");
        List<Integer> statuses = Stream.generate(
                        () -> keyHolder.get("/items/1/reviews/1").status())
                .limit(20)
                .toList();
        assertThat(statuses).startsWith(200).contains(429);
    }

    @Test
    void theWsdlIsForThoseWhoMayReadContracts() {
        for (String query : List.of("wsdl", "WSDL", "a=b&wsdl=", "xsd=1")) {
            stranger.get("/soap/Rates?" + query).expect(401);
        }
        assertThat(server.admin().get("/soap/Rates?wsdl").expect(200).xpath("//address/@location"))
                .isEqualTo(server.url() + "/soap/Rates");
    }

    @Test
    void checkNamesWhatCannotWork() {
        assertThat(check("""
                          a: {CARDS, jar: JAKARTA, providers: [legacy.Missing, legacy.providers.Cards]}
                          b: {class: legacy.rpc.CalculatorImpl, jar: JAKARTA, access: public, original-path: /b, providers: [GUARD.KeyHandler]}
                          c: {class: [legacy.soap.Rates, legacy.soap.Archive], jar: JAKARTA, access: public, original-path: /c}
                        """))
                .contains(
                        "services.a: the provider legacy.Missing is not on the class path",
                        "services.a: the provider legacy.providers.Cards is not a JAX-RS filter",
                        "services.b: KeyHandler cannot run at the original path, which speaks json-rpc",
                        "services.c: JAX-WS serves one class at a path");
        assertThat(check("""
                          a: {CARDS, jar: JAKARTA, original-path: /same}
                          b: {CARDS, jar: JAKARTA, original-path: /same/}
                          c: {CARDS, jar: JAKARTA, original-path: /rest/users}
                          d: {CARDS, jar: JAKARTA, original-path: /soap/a}
                          e: {CARDS, jar: JAKARTA, original-path: /health}
                          f: {CARDS, jar: JAKARTA, original-path: /rest/unused}
                        """))
                .contains(
                        "The original-path of b, /same, is also that of a",
                        "of c, /rest/users, would hide",
                        "of d, /soap/a, would hide",
                        "of e, /health, would hide")
                .doesNotContain("/rest/unused");
    }

    private static String check(String services) {
        Path folder = Project.scratch("check");
        Project.write(folder.resolve("triptych.yaml"), "services:\n" + expanded(services));
        Command check = Command.triptych(folder, "check", "--config", "triptych.yaml");
        assertThat(check.status()).isEqualTo(1);
        return check.out() + check.err();
    }

    private static Answer soap(Http http, String service, String headers, String body) {
        return http.post("/soap/" + service, SOAP_11, Envelopes.of(headers, body));
    }

    private static Answer rpc(String method) {
        return stranger.json(
                "POST",
                "/rpc",
                "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"" + method + "\", \"params\": [\"hello\"]}");
    }
}
