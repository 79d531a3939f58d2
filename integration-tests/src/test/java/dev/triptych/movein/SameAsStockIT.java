package dev.triptych.movein;

import static dev.triptych.movein.Envelopes.SOAP_11;
import static dev.triptych.movein.Envelopes.SOAP_12;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sends the same requests to the stock libraries and to Triptych, and compares statuses, headers and bodies. */
class SameAsStockIT {
    private static final List<String> HEADERS = List.of(
            "Content-Type", "Location", "ETag", "Allow", "WWW-Authenticate", "Set-Cookie", "X-Served", "Retry-After");
    private static final String JSON = "application/json";

    /** @param status what the stock library answers, so that two equal mistakes in a request do not pass */
    private record Probe(
            int status, String method, String path, String type, String body, Map<String, String> headers) {
        Probe with(String name, String value) {
            Map<String, String> more = new HashMap<>(headers);
            more.put(name, value);
            return new Probe(status, method, path, type, body, more);
        }

        Answer sendTo(String base) {
            Http http = new Http(base);
            for (Map.Entry<String, String> header : headers.entrySet()) {
                http = http.header(header.getKey(), header.getValue());
            }
            return type == null ? http.send(method, path) : http.send(method, path, type, body);
        }
    }

    @BeforeAll
    static void start() {
        StockServer.url();
        MovedServer.get();
    }

    static Stream<Arguments> probes() {
        return Stream.of(contracts(), soap(), rest(), jsonRpc())
                .flatMap(List::stream)
                .flatMap(probe -> Stream.of(LegacyClasses.values()).map(form -> Arguments.of(form, probe)));
    }

    @ParameterizedTest
    @MethodSource("probes")
    void theReplyIsTheStockLibrarys(LegacyClasses form, Probe probe) {
        String stock = StockServer.url();
        String moved = MovedServer.get().url() + form.prefix;
        assertThat(described(probe.sendTo(moved), moved))
                .isEqualTo(described(probe.sendTo(stock).expect(probe.status()), stock));
    }

    private static List<Probe> contracts() {
        List<Probe> probes = new ArrayList<>();
        StockServer.SOAP.keySet().forEach(name -> probes.add(get(200, "/services/" + name + "?wsdl")));
        probes.add(get(200, "/services/Ledger?WSDL"));
        probes.add(get(200, "/services/Weather?xsd=weather.xsd"));
        probes.add(get(500, "/services/Weather?xsd=../legacy/soap/handlers.xml"));
        probes.add(get(500, "/services/Rates"));
        return probes;
    }

    private static List<Probe> soap() {
        String add = "<l:add><arg0>2</arg0><arg1>3</arg1></l:add>";
        String convert = "<r:convert xmlns:r='urn:legacy:rates'><currency>EUR</currency><amount>8</amount></r:convert>";
        String addressing = "<Action xmlns='http://www.w3.org/2005/08/addressing'>urn:legacy:rates:Rates:convertRequest"
                + "</Action><MessageID xmlns='http://www.w3.org/2005/08/addressing'>urn:one</MessageID>";
        String upload = "<a:Upload xmlns:a='urn:legacy:archive'><content>%s</content></a:Upload>";
        String forecast = "<GetForecast xmlns='http://weather.legacy'><city>Oslo</city></GetForecast>";
        return List.of(
                ledger(200, "", add),
                ledger(200, "", "<l:ListEntries><account>Zoë &amp; co</account></l:ListEntries>")
                        .with("SOAPAction", "\"urn:list\""),
                ledger(200, "", "<l:withdraw><amount>0.10</amount></l:withdraw>"),
                ledger(500, "", "<l:withdraw><amount>150</amount></l:withdraw>"),
                ledger(200, "", "<l:split><total>7</total></l:split>"),
                ledger(200, "<l:tenant s:mustUnderstand='1'>north</l:tenant>", "<l:greet><name>Ann</name></l:greet>"),
                ledger(202, "", "<l:note><text>milk</text></l:note>"),
                ledger(200, "", "<l:whoAmI/>"),
                ledger(500, "", "<l:crash/>"),
                ledger(500, "", "<l:nothing/>"),
                ledger(500, "", add.replace("2", "two")),
                ledger(500, "", add).with("SOAPAction", "urn:list"),
                ledger(200, "<l:Order s:mustUnderstand='1'>go on</l:Order>", add),
                ledger(500, "<l:Order>refuse</l:Order>", add),
                ledger(500, "<l:Unknown s:mustUnderstand='1'/>", add),
                post(500, "/services/Ledger", SOAP_12, Envelopes.inSoap12(Envelopes.of(add))),
                post(500, "/services/Ledger", SOAP_11, "<s:Envelope"),
                post(200, "/services/Ledger/", SOAP_11, Envelopes.of(add)),
                new Probe(405, "PUT", "/services/Rates", SOAP_11, Envelopes.of(convert), Map.of()),
                post(200, "/services/Rates", SOAP_12, Envelopes.inSoap12(Envelopes.of(convert))),
                post(200, "/services/Rates", SOAP_12, Envelopes.inSoap12(Envelopes.of(addressing, convert))),
                post(500, "/services/Rates", SOAP_12, Envelopes.inSoap12(Envelopes.of(convert.replace("EUR", "XXX")))),
                post(200, "/services/Rates", SOAP_11, Envelopes.of(convert)),
                post(200, "/services/Archive", SOAP_11, Envelopes.of(upload.formatted("aGVsbG8="))),
                post(
                        200,
                        "/services/Archive",
                        Envelopes.MTOM,
                        Envelopes.withAttachment(
                                Envelopes.of(upload.formatted(Envelopes.INCLUDE)), "page ".repeat(900))),
                post(200, "/services/Mirror", SOAP_11, Envelopes.of("<any xmlns='urn:x' a='1'>thing</any>")),
                post(200, "/services/Weather", SOAP_11, Envelopes.of(forecast)).with("SOAPAction", "urn:forecast"),
                post(500, "/services/Weather", SOAP_11, Envelopes.of(forecast.replace("Oslo", "Ys"))));
    }

    private static List<Probe> rest() {
        return List.of(
                get(200, "/api/items/1"),
                get(200, "/api/items/1/").with("Accept", "application/xml"),
                get(406, "/api/items/1").with("Accept", "image/png"),
                get(304, "/api/items/1").with("If-None-Match", "\"v1\""),
                get(410, "/api/items/10"),
                get(404, "/api/nothing"),
                get(404, "/api"),
                bare(200, "HEAD", "/api/items/1"),
                bare(200, "OPTIONS", "/api/items/form"),
                bare(405, "PATCH", "/api/items/form"),
                bare(200, "POST", "/api/items/2").with("X-Verb", "GET"),
                post(201, "/api/items", JSON, "{\"id\": 7, \"display_name\": \"Café\"}"),
                post(201, "/api/items", "application/xml", "<item id='7'><name>Café</name></item>"),
                post(400, "/api/items", "application/xml", "<item"),
                post(415, "/api/items", "text/plain", "tea"),
                get(200, "/api/items/parameters/a%2Fb%20c;colour=red?tag=x&tag=y%26z&from=3")
                        .with("X-Note", "noted")
                        .with("X-Size", "9")
                        .with("Cookie", "theme=dark"),
                get(404, "/api/items/parameters/a?from=first"),
                post(200, "/api/items/form", "application/x-www-form-urlencoded", "name=%C3%A9+&count=2"),
                new Probe(200, "PUT", "/api/items/bytes", "application/octet-stream", "\0\1\2", Map.of()),
                get(202, "/api/items/servlet?q=a+b")
                        .with("Accept-Language", "fr;q=0.5, nl-BE")
                        .with("Cookie", "a=1; b=2"),
                get(303, "/api/items/moved"),
                get(200, "/api/items/later?how=now"),
                get(200, "/api/items/later?how=soon"),
                get(410, "/api/items/later?how=failing"),
                get(200, "/api/items/later?how=handled"),
                get(200, "/api/items/stage"),
                get(401, "/api/items/secret"),
                get(200, "/api/items/secret").with("Authorization", "Bearer shop-token"),
                get(200, "/api/items/me").with("Authorization", "Signature of-its-own"),
                get(200, "/api/items/3/reviews/2"),
                get(404, "/api/items/3/reviews/2/more"),
                get(200, "/api/items/3/undeclared"),
                get(200, "/api/greetings/Zo%C3%AB"),
                get(200, "/api/greetings/Ann?word=Hi"));
    }

    private static List<Probe> jsonRpc() {
        String subtract = "{'jsonrpc': '2.0', 'id': 1, 'method': 'subtract', 'params': [5, 3]}";
        return List.of(
                call(200, subtract),
                call(200, "{'id': 'a', 'method': 'subtract', 'params': {'subtrahend': 3, 'minuend': 5}}"),
                call(200, "{'id': 1, 'method': 'math.divide', 'params': [6, 3]}"),
                call(200, "{'id': 1, 'method': 'math.divide', 'params': [6, 0]}"),
                call(200, "{'id': 1, 'method': 'describe', 'params': ['é']}"),
                call(200, "{'id': 1, 'method': 'describe', 'params': ['é', 2]}"),
                call(200, "{'method': 'subtract', 'params': [5, 3]}"),
                call(500, "{'id': 1, 'method': 'crash'}"),
                call(500, "{'id': 1, 'method': 'subtract', 'params': [5]}"),
                call(500, "{'id': 1, 'method': 'subtract', 'params': ['five', 3]}"),
                call(404, "{'id': 1, 'method': 'notInTheInterface'}"),
                call(404, "{'id': 1, 'method': 'getClass'}"),
                call(200, "[" + subtract + ", " + subtract + "]"),
                call(500, "[" + subtract + ", {'id': 2, 'method': 'nothing'}, 7]"),
                call(400, "{'id': "),
                call(400, ""),
                get(200, "/calculator?id=1&method=subtract&params=%5B5,3%5D"));
    }

    @ParameterizedTest
    @EnumSource
    void aSessionLastsFromCallToCall(LegacyClasses form) {
        for (String base : List.of(StockServer.url(), MovedServer.get().url() + form.prefix)) {
            Probe visit = ledger(200, "", "<l:visits/>");
            String cookie = visit.sendTo(base).header("Set-Cookie").split(";", -1)[0];
            assertThat(visit.with("Cookie", cookie).sendTo(base).xpath("//return"))
                    .isEqualTo("2");
            assertThat(visit.with("Cookie", "JSESSIONID=guessed").sendTo(base).xpath("//return"))
                    .isEqualTo("1");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aOneWayCallRuns(LegacyClasses form) throws InterruptedException {
        String base = MovedServer.get().url() + form.prefix;
        ledger(202, "", "<l:note><text>bread</text></l:note>").sendTo(base).expect(202);
        Probe ask = ledger(200, "", "<l:hasNote><text>bread</text></l:hasNote>");
        for (int i = 0; i < 600 && ask.sendTo(base).xpath("//return").equals("false"); i++) {
            Thread.sleep(100);
        }
        assertThat(ask.sendTo(base).xpath("//return")).isEqualTo("true");
    }

    /** Only the status: the container writes the stock body, and Triptych adds when to retry. */
    @ParameterizedTest
    @EnumSource
    void failuresThatTheLibraryLeavesToItsContainerKeepTheirStatus(LegacyClasses form) {
        for (Probe probe : List.of(
                get(500, "/api/items/crash"),
                get(503, "/api/items/later?how=never"),
                post(500, "/api/items", JSON, "{"))) {
            probe.sendTo(StockServer.url()).expect(probe.status());
            assertThat(probe.sendTo(MovedServer.get().url() + form.prefix)
                            .expect(probe.status())
                            .text())
                    .doesNotContain("hunter2");
        }
    }

    /** The reply, less the server's address and the ids that CXF draws at random. */
    private static String described(Answer answer, String base) {
        String headers =
                HEADERS.stream().map(name -> name + ": " + answer.header(name)).collect(joining("\n"));
        return (answer.status() + "\n" + headers + "\n\n" + answer.text())
                .replace("//localhost:", "//127.0.0.1:")
                .replace(base, "BASE")
                .replaceAll("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}(-\\d+)?", "UUID");
    }

    private static Probe get(int status, String path) {
        return bare(status, "GET", path);
    }

    private static Probe bare(int status, String method, String path) {
        return new Probe(status, method, path, null, null, Map.of());
    }

    private static Probe post(int status, String path, String type, String body) {
        return new Probe(status, "POST", path, type, body, Map.of());
    }

    private static Probe ledger(int status, String headers, String body) {
        return post(status, "/services/Ledger", SOAP_11, Envelopes.of(headers, body));
    }

    private static Probe call(int status, String json) {
        return post(status, "/calculator", JSON, json.replace('\'', '"'));
    }
}
