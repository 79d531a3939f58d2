package dev.triptych.conformance.wsdl;

import static dev.triptych.conformance.wsdl.ScriptedService.envelope;
import static dev.triptych.conformance.wsdl.ScriptedService.json;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.conformance.harness.XmlFiles;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

/** The exact shapes that docs/wsdl.md promises, which a tally of values cannot see. */
class LiteralMappingTest {
    private static final String KEY = "k3y-of-the-gateway";
    private static final String COUNT = "<GetCountResponse xmlns='urn:shop'><count>7</count></GetCountResponse>";

    private static ScriptedService shop;

    @BeforeAll
    static void start() {
        shop = new ScriptedService(
                "shop.wsdl",
                Map.of(
                        "reads", "Get*",
                        "upstream.show-faults", "true",
                        "upstream.soap-headers.Auth.Key", KEY,
                        "upstream.auth.type", "username-token",
                        "upstream.auth.username", "gateway",
                        "upstream.auth.password", "pa<ss"));
    }

    @AfterAll
    static void stop() {
        shop.close();
    }

    @Test
    void aCallIsWrittenInTheSchemasOrderWithFixedValuesButNoDefaults() {
        shop.answering(reply("Order", "<id>1</id>"))
                .call("Order", "{'tags': ['a', null], 'line': [{'value': 1.50, 'currency': 'EUR'}], 'id': 1}");

        assertThat(shop.sent())
                .contains("<Order version='2'><id>1</id><line currency='EUR'>1.50</line>"
                        + "<tags><string>a</string><string xsi:nil='true'/></tags><due xsi:nil='true'/></Order>");
        assertThat(shop.received().header("SOAPAction")).isEqualTo("\"urn:shop:Order\"");
    }

    @Test
    void nullIsNilAndAbsentIsAbsent() {
        JsonNode result = shop.answering(reply("Order", "<id>1</id><due xsi:nil='1'/>"))
                .result("Order", "{'id': 1, 'remark': null, 'channel': null}");

        assertThat(shop.sent()).contains("<id>1</id><remark xsi:nil='true'/><due xsi:nil='true'/></Order>");
        assertThat(result).isEqualTo(json("{'id': 1, 'line': [], 'due': null}"));
    }

    @Test
    void aListOfOneIsAListAndRepliesAreNotHeldToEnumerationsOrOrder() {
        shop.answering(reply(
                "Order", "<tags><string> a </string></tags><new><x/></new><line currency='XAU'>0.10</line><id>1</id>"));

        assertThat(shop.result("Order", "{'id': 1}"))
                .isEqualTo(json("{'id': 1, 'line': [{'value': 0.10, 'currency': 'XAU'}], 'tags': [' a ']}"));
    }

    @Test
    void repeatedChoicesAndSequencesKeepTheirOrder() {
        String xml =
                "<iban>i</iban><bic>b</bic><capture>1</capture><hold>2</hold><capture>3</capture><key>a</key><key>b</key><amount>4</amount><to>5</to>";
        String value = "{'iban': 'i', 'bic': 'b', 'step': [{'capture': '1'}, {'hold': '2'}, {'capture': '3'}],"
                + " 'items': [{'key': 'a'}, {'key': 'b', 'amount': 4}], 'to': 5}";

        assertThat(shop.answering(reply("Pay", xml)).result("Pay", value)).isEqualTo(json(value));
        assertThat(shop.sent()).contains("<Pay>" + xml + "</Pay>");
    }

    @Test
    void subtypesCarryTheirNames() {
        shop.answering(
                reply(
                        "Adopt",
                        "<animal xsi:type='Dog'><name>Rex</name><friend xsi:type='Cat' lives='9'><name>Tom</name></friend></animal>"));

        assertThat(shop.result("Adopt", "{'animal': [{'_type': 'Cat', 'name': 'Tom'}]}"))
                .isEqualTo(json(
                        "[{'_type': 'Dog', 'name': 'Rex', 'friend': {'_type': 'Cat', 'name': 'Tom', 'lives': 9}}]"));
        assertThat(shop.sent()).contains("<animal xsi:type='Cat'><name>Tom</name></animal>");
    }

    @Test
    void xmlDeclaresItsOwnNamespacesAndAnyTypeFollowsItsType() {
        JsonNode result = shop.answering(
                        reply(
                                "Store",
                                "<table><xs:schema/><row xsi:type='xs:int'>1</row></table><prose>a <b>c</b></prose>"
                                        + "<thing xsi:type='xs:decimal'>1.10</thing><thing xsi:type='Dog' n='1'><name>a</name><name>b</name></thing>"))
                .result(
                        "Store",
                        "{'thing': [true, {'_type': '{urn:shop}Dog', 'name': 'Rex'}], 'anyAttribute': {'{urn:x}y': 'z'}}");

        Element row = XmlFiles.children(
                        XmlFiles.parse("<t>" + result.get("table").asText() + "</t>"))
                .get(1);
        assertThat(row.getNamespaceURI()).isEqualTo("urn:shop");
        assertThat(row.lookupNamespaceURI("xs")).isEqualTo(XMLConstants.W3C_XML_SCHEMA_NS_URI);
        assertThat(result.get("prose").asText()).isEqualTo("a <b xmlns=\"urn:shop\">c</b>");
        assertThat(result.get("thing"))
                .isEqualTo(json("[1.10, {'_type': '{urn:shop}Dog', '@n': '1', 'name': ['a', 'b']}]"));
        assertThat(shop.sent())
                .contains(
                        "<Store y='z'><thing xsi:type='xsd:boolean'>true</thing><thing xsi:type='Dog'><name>Rex</name></thing>");
    }

    @Test
    void scalarsKeepTheirDigitsAndOffsets() {
        String value = "{'exact': 0.10000000000000000001, 'huge': 123456789012345678901234567890, 'ratio': 1.1,"
                + " 'at': '2026-01-02T03:04:05.1234567', 'clock': '23:00:00+05:30', 'kind': '{urn:shop}x', 'sizes': [1, 2]}";
        String xml =
                "<exact>0.10000000000000000001</exact><huge>123456789012345678901234567890</huge><ratio>1.1</ratio>"
                        + "<at>2026-01-02T03:04:05.1234567</at><clock>23:00:00+05:30</clock><kind>x</kind><sizes>1 2</sizes>";

        assertThat(shop.answering(reply("Measure", xml)).result("Measure", value))
                .isEqualTo(json(value));
        assertThat(shop.sent()).contains(xml);
        assertThat(shop.answering(reply("Measure", "<ratio>-INF</ratio>")).result("Measure", "{}"))
                .isEqualTo(json("{'ratio': '-Infinity'}"));
    }

    @Test
    void namesThatClashAreRenamed() {
        shop.answering(
                "<re-nameResponse xmlns='urn:shop' id='2'><first-name>a</first-name><first_name>b</first_name><id>1</id><_type>t</_type></re-nameResponse>");
        String value = "{'first_name_2': 'a', 'first_name': 'b', 'id': 1, '_type_2': 't', 'id_2': 2}";

        assertThat(shop.result("re_name", value)).isEqualTo(json(value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            Order   | {'id': 1, 'version': 3}                                  | version must be exactly 2
            Order   | {'id': 1, 'line': [{'value': 1, 'currency': 'XAU'}]}     | line[0].currency must be one of EUR, USD
            Pay     | {}                                                       | card is required
            Pay     | {'card': 'c', 'iban': 'i'}                               | iban cannot be set together with card
            Pay     | {'iban': 'i'}                                            | bic is required
            Adopt   | {'animal': [{'name': 'x'}]}                              | _type
            Adopt   | {'animal': [{'_type': 'Cat', 'name': 'x', 'lives': 256}]} | animal[0].lives must be at most 255
            Store   | {'any': '<id/>'}                                         | any must hold 0 or more elements in a namespace other than
            Store   | {'thing': [{'a b': 1}]}                                  | not a name that XML allows
            Store   | {'anyAttribute': {'xmlns': 'urn:x'}}                     | anyAttribute cannot hold 'xmlns'
            Measure | {'huge': 1.5}                                            | huge must be a whole number
            Measure | {'code': 'IO1'}                                          | code must match
            Measure | {'rate': 0}                                              | rate must be above 0
            Measure | {'rate': 0.001}                                          | rate must have at most 2 decimal places
            Measure | {'span': '1 day'}                                        | span must be an xs:duration
            Measure | {'when': 'soon'}                                         | when must be one of these
            Measure | {'sizes': [1, 40000]}                                    | sizes[1] must be at most 32767
            GetCount | {'_headers': {'Auth': {'Key': 'mine'}}}                 | _headers.Auth is not a field
            """)
    void aCallThatBreaksTheSchemaNeverLeaves(String operation, String arguments, String message) {
        assertThat(shop.answering(COUNT).error(operation, arguments))
                .startsWith("invalid")
                .contains(message);
        assertThat(shop.received()).isNull();
    }

    @Test
    void headersComeFromTheCallerAndTheConfiguration() {
        assertThat(shop.answering(COUNT)
                        .result("GetCount", "{'_headers': {'Locale': 'en-GB'}}")
                        .asInt())
                .isEqualTo(7);

        assertThat(shop.sent())
                .contains("<wsse:Username>gateway</wsse:Username>", "#PasswordText'>pa&lt;ss<")
                .contains("<Auth><Key>" + KEY + "</Key></Auth><Locale>en-GB</Locale></Header>");
        assertThat(shop.get("/openapi.json")).doesNotContain(KEY);
    }

    @Test
    void aReadIsServedByGetAndAOneWayCallHasNoResult() {
        assertThat(json(shop.answering(COUNT).get("/rest/subject/get-count")).toString())
                .contains("7");

        assertThat(shop.answering(202, "", new byte[0])
                        .result("Notify", "{'note': {'value': 1, 'currency': 'USD'}}")
                        .isNull())
                .isTrue();
        assertThat(shop.sent())
                .contains("<Body><Note currency='USD'>1</Note></Body>")
                .doesNotContain(KEY);
    }

    @Test
    void faultsAreSortedByWhoCanMendThemAndHoldNoSecret() {
        JsonNode declared = shop.answering(
                        fault("e:Server", "<SoldOut xmlns='urn:shop'><sku>" + KEY + "</sku></SoldOut>"))
                .call("GetCount", "{}");
        assertThat(declared.at("/error/data/fault").asText()).isEqualTo("SoldOut");
        assertThat(declared.at("/error/data/fault_detail")).isEqualTo(json("{'sku': '***'}"));

        assertThat(shop.answering(fault("e:Client.Limit", "text")).error("GetCount", "{}"))
                .isEqualTo("rejected: No, ***");
        assertThat(shop.answering(fault("e:Server", "")).error("GetCount", "{}"))
                .startsWith("bad_gateway")
                .endsWith("Server: No, ***");
    }

    @Test
    void aReplyThatBreaksTheContractIsABadGateway() {
        Map<String, String> replies = Map.of(
                envelope(reply("GetCount", "<count>many</count>")),
                "GetCountResponse/count must be a whole number",
                envelope(reply("GetCount", "")),
                "count is missing",
                envelope(reply("GetCount", "<count>1</count><count>2</count>")),
                "occurs more often",
                envelope(reply("Order", "")),
                "does not hold the element",
                envelope(COUNT).replace("</e:Envelope>", ""),
                "cannot be read",
                envelope(reply("GetCount", "<a>".repeat(500) + "</a>".repeat(500))),
                "cannot be read",
                "<!DOCTYPE e [<!ENTITY x 'y'>]>" + envelope(COUNT),
                "DTD",
                envelope(reply("GetCount", "<é/>")),
                "not valid UTF-8",
                "<html><body>Sign in</body></html>",
                "other than a SOAP envelope",
                "",
                "no body");

        replies.forEach((reply, problem) -> assertThat(
                        shop.answering(200, "text/xml; charset=utf-8", reply.getBytes(ISO_8859_1))
                                .error("GetCount", "{}"))
                .startsWith("bad_gateway")
                .contains(problem));
    }

    @Test
    void aReplyIsReadInTheEncodingThatItNames() {
        String reply = envelope(reply("Order", "<id>1</id><remark>é</remark>"));

        for (String charset : List.of("ISO-8859-1", "UTF-16")) {
            shop.answering(200, "text/xml; charset=" + charset, reply.getBytes(Charset.forName(charset)));
            assertThat(shop.result("Order", "{'id': 1}").get("remark").asText()).isEqualTo("é");
        }
    }

    private static String reply(String operation, String content) {
        return "<" + operation + "Response xmlns='urn:shop'>" + content + "</" + operation + "Response>";
    }

    private static String fault(String code, String detail) {
        return "<e:Fault><faultcode>" + code + "</faultcode><faultstring>No, " + KEY + "</faultstring><detail>" + detail
                + "</detail></e:Fault>";
    }
}
