package dev.triptych.conformance.wsdl;

import static dev.triptych.conformance.wsdl.ScriptedService.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class RpcMappingTest {
    private static ScriptedService ledger;

    @BeforeAll
    static void start() {
        ledger = new ScriptedService("ledger.wsdl", Map.of("upstream.show-faults", "true"));
    }

    @AfterAll
    static void stop() {
        ledger.close();
    }

    @Test
    void anEncodedCallNamesEveryType() {
        JsonNode result = ledger.answering("<r><return xsi:nil='true'/></r>")
                .result("post", "{'entries': [{'text': 'a', 'cents': 1}]}");

        assertThat(result.isNull()).isTrue();
        assertThat(ledger.sent())
                .contains(
                        "<post encodingStyle='http://schemas.xmlsoap.org/soap/encoding/'><account xsi:nil='true'/>"
                                + "<entries xsi:type='Entries' soapenc:arrayType='Entry[1]'><item xsi:type='Entry'>"
                                + "<text xsi:type='xsd:string'>a</text><cents xsi:type='xsd:long'>1</cents></item></entries></post>");
    }

    @Test
    void referencesAreFollowedAsAxisAndPhpWriteThem() {
        ledger.answering("<r><postReturn href='#list'/></r>"
                + "<multiRef id='list'><x href='#one'/><x id='two'><text>b</text><reverses href='#one'/></x><x href='#two'/></multiRef>"
                + "<multiRef id='one'><text>a</text><cents href='#n'/></multiRef><multiRef id='n'>5</multiRef>");
        String one = "{'text': 'a', 'cents': 5}";
        String two = "{'text': 'b', 'reverses': " + one + "}";

        assertThat(ledger.result("post", "{}")).isEqualTo(json("[" + one + "," + two + "," + two + "]"));
    }

    @Test
    void aReferenceThatLoopsOrLeadsNowhereIsABadGateway() {
        assertThat(ledger.answering("<r><return><x href='#a'/></return></r><m id='a'><reverses href='#a'/></m>")
                        .error("post", "{}"))
                .startsWith("bad_gateway")
                .contains("contains itself");
        assertThat(ledger.answering("<r><return href='#a'/></r>").error("post", "{}"))
                .contains("refers to a value that the reply lacks");
    }

    @Test
    void anotherPortSpeaksSoap12WithAddressing() {
        try (ScriptedService sums = new ScriptedService("ledger.wsdl", Map.of("port", "Sums"))) {
            String call = "{'entry': {'text': 'a', 'cents': 7}, 'ways': 2}";

            assertThat(sums.answering("<r><each>3</each><rest>1</rest></r>").result("split", call))
                    .isEqualTo(json("{'each': 3, 'rest': 1}"));
            assertThat(sums.received().header("Content-Type"))
                    .isEqualTo("application/soap+xml; charset=utf-8; action=\"urn:ledger#split\"");
            assertThat(sums.sent()).contains("<wsa:Action>urn:ledger#split</wsa:Action>", "<wsa:To>http://127.0.0.1:");

            String fault = ScriptedService.envelope(
                            "<e:Fault><e:Code><e:Value>e:Sender</e:Value></e:Code><e:Reason><e:Text>Too few</e:Text></e:Reason></e:Fault>")
                    .replace("http://schemas.xmlsoap.org/soap/envelope/", "http://www.w3.org/2003/05/soap-envelope");
            assertThat(sums.answering(400, "application/soap+xml", fault.getBytes(UTF_8))
                            .error("split", call))
                    .isEqualTo("rejected: Too few");
        }
    }

    @Test
    void aFaultyKeyStopsTheStartWithWhatWouldWork() {
        assertThatThrownBy(() -> new ScriptedService("ledger.wsdl", Map.of("port", "Sum")))
                .hasMessageContaining("ports are Ledger, Sums");
        assertThatThrownBy(() -> new ScriptedService("shop.wsdl", Map.of("upstream.soap-headers.Auht.Key", "x")))
                .hasMessageContaining("did you mean 'Auth'?");
        assertThatThrownBy(() -> new ScriptedService("shop.wsdl", Map.of("upstream.soap-headers.Auth.Kye", "x")))
                .hasMessageContaining("Key is required");
    }
}
