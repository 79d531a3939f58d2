package dev.triptych.soap;

import static dev.triptych.soap.SoapHarness.SOAP_11;
import static dev.triptych.soap.SoapHarness.SOAP_12;
import static dev.triptych.soap.SoapHarness.call;
import static dev.triptych.soap.SoapHarness.element;
import static dev.triptych.soap.SoapHarness.envelope;
import static dev.triptych.soap.SoapHarness.post;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.call.RequestRefusedException;
import dev.triptych.call.WouldBlockSignal;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
    private static final String SUBTRACT = element("subtract", "<a>5</a><b>3</b>");

    @Test
    void answersInTheVersionOfTheEnvelope() {
        SoapHarness.Result first = post(envelope(SOAP_11, "", SUBTRACT));
        assertThat(first.reply().contentType()).isEqualTo("text/xml; charset=utf-8");
        assertThat(first.text())
                .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?><soap:Envelope xmlns:soap=\"" + SOAP_11
                        + "\"><soap:Body><subtractResponse xmlns=\"urn:triptych:shop:v1\"><result>2</result>"
                        + "</subtractResponse></soap:Body></soap:Envelope>");
        SoapHarness.Result second = post(envelope(SOAP_12, "", SUBTRACT));
        assertThat(second.reply().contentType()).isEqualTo("application/soap+xml; charset=utf-8");
        assertThat(second.text()).contains(SOAP_12);
        assertThat(second.result()).isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<p:subtract xmlns:p='urn:triptych:shop:v1'><a>5</a><b>3</b></p:subtract>",
                "<p:subtract xmlns:p='urn:triptych:shop:v1'><p:b>3</p:b> <!-- first --> <p:a> 5 </p:a></p:subtract>",
                "<subtract><a><![CDATA[5]]></a><b>3.0</b></subtract>",
                "<minus xmlns='urn:triptych:shop:v1'><a>5</a><b>3</b></minus>"
            })
    void readsHandBuiltCalls(String body) {
        assertThat(post(envelope(SOAP_11, " ", body)).result()).isEqualTo("2");
    }

    @Test
    void namesEveryFaultyField() {
        SoapHarness.Result result = call("subtract", "<a>4294967298</a><bb>3</bb>");
        assertThat(result.invalid())
                .isEqualTo("a must be between -2147483648 and 2147483647; b is required; "
                        + "bb is not a parameter of subtract; did you mean 'b'?");
        assertThat(result.at("//faultcode")).isEqualTo("soap:Client");
        assertThat(result.at("//detail/error/errors[2]/field")).isEqualTo("b");
    }

    @Test
    void dropsNoArgumentInSilence() {
        assertThat(call("subtract", "5").invalid()).contains("not text");
        assertThat(post(envelope(SOAP_11, "", "<subtract a='5'><b>3</b></subtract>"))
                        .invalid())
                .isEqualTo("a must be an element, not an attribute");
    }

    @Test
    void blamesTheServerForItsOwnFailureAndKeepsItPrivate() {
        SoapHarness.Result result = post(envelope(SOAP_12, "", element("crash", "")));
        assertThat(result.fault(500, "internal")).contains("request-1");
        assertThat(result.at("//Code/Value")).isEqualTo("soap:Receiver");
        assertThat(result.at("//Reason/Text/@*")).isEqualTo("en");
        assertThat(result.text()).doesNotContain("private detail", "Exception");
    }

    @Test
    void suggestsTheNearestOperation() {
        assertThat(call("subtrakt", "").fault(500, "not_found")).endsWith("did you mean 'subtract'?");
    }

    @Test
    void refusesACallMeantForAnotherVersion() {
        assertThat(post(envelope(SOAP_11, "", SUBTRACT.replace("v1", "v2"))).invalid())
                .contains("urn:triptych:shop:v2", "this address serves urn:triptych:shop:v1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "\"\"", "urn:triptych:shop:v1:subtract", "\"urn:x#minus\"", "\"http://x/unknown\"", "%"})
    void theBodyDecidesWhateverTheAction(String action) {
        byte[] request = envelope(SOAP_11, "", SUBTRACT).getBytes(UTF_8);
        assertThat(post(request, Map.of("SOAPAction", action)).result()).isEqualTo("2");
    }

    @Test
    void refusesAnActionThatNamesAnotherOperation() {
        String message = "The SOAP action names echo, but the body calls subtract";
        byte[] request = envelope(SOAP_12, "", SUBTRACT).getBytes(UTF_8);
        assertThat(post(request, Map.of("SOAPAction", "\"urn:triptych:shop:v1:echo\""))
                        .invalid())
                .isEqualTo(message);
        assertThat(post(request, Map.of("Content-Type", "application/soap+xml; action=\"http://x/echo\""))
                        .invalid())
                .isEqualTo(message);
    }

    @Test
    void reportsAnUnknownVersion() {
        SoapHarness.Result result = post(envelope("urn:soap:3", "", SUBTRACT));
        assertThat(result.status()).isEqualTo(500);
        assertThat(result.at("//faultcode")).isEqualTo("soap:VersionMismatch");
    }

    static Stream<Arguments> malformed() {
        String good = envelope(SOAP_11, "", SUBTRACT);
        return Stream.of(
                Arguments.of("", "it is empty"),
                Arguments.of("{}", "it is not XML"),
                Arguments.of(SUBTRACT, "is an Envelope, not 'subtract'"),
                Arguments.of("<!DOCTYPE a [<!ENTITY e 'x'>]>" + good, "DTD"),
                Arguments.of(good.replace("</s:Envelope>", ""), "not well-formed"),
                Arguments.of(good + "<more/>", "not well-formed"),
                Arguments.of(envelope(SOAP_11, "<a><b></a>", SUBTRACT), "not well-formed"),
                Arguments.of("<Envelope xmlns='" + SOAP_11 + "'><Header/></Envelope>", "has no Body"),
                Arguments.of(good.replace("s:Body", "Body"), "'Body' is out of place"),
                Arguments.of(
                        envelope(SOAP_11, "<s:Body>" + SUBTRACT + "</s:Body>", SUBTRACT), "'Body' is out of place"),
                Arguments.of(good.replace("</s:Body>", "</s:Body><s:Header/>"), "'Header' is out of place"),
                Arguments.of(envelope(SOAP_11, "", ""), "must hold one element"),
                Arguments.of(envelope(SOAP_11, "", SUBTRACT + SUBTRACT), "must hold one call"));
    }

    @ParameterizedTest
    @MethodSource("malformed")
    void saysWhyARequestIsNoEnvelope(String request, String cause) {
        assertThat(post(request).invalid()).contains(cause);
    }

    @Test
    void refusesARequestInItsOwnVersionWithItsStatus() {
        byte[] start = envelope(SOAP_12, "", SUBTRACT).substring(0, 90).getBytes(StandardCharsets.UTF_16);
        SoapHarness.Result result = new SoapHarness.Result(SoapHarness.ENDPOINT.refuse(
                SoapHarness.request("POST", "/shop", "", start, Map.of(), false),
                RequestRefusedException.tooLarge("The body", 9, "bytes", "x")));
        assertThat(result.fault(413, "too_large")).contains("9 bytes");
        assertThat(result.at("//Code/Value")).isEqualTo("soap:Sender");
    }

    @Test
    void answersOtherAddressesAndMethodsAsHttpDoes() {
        assertThat(send("POST", "/shoop").fault(404, "not_found")).endsWith("did you mean 'shop'?");
        assertThat(send("GET", "/shop").fault(405, "invalid")).contains("?wsdl");
        assertThat(send("PUT", "/shop").reply().headers()).contains(Map.entry("Allow", "GET, HEAD, OPTIONS, POST"));
    }

    @Test
    void onlyAnOperationThatNeverWaitsRunsOnAnIoThread() {
        call("subtract", "<a>5</a><b>3</b>");
        assertThat(onIoThread(SUBTRACT).result()).isEqualTo("2");
        assertThatThrownBy(() -> onIoThread(element("hex", "<content/>"))).isInstanceOf(WouldBlockSignal.class);
    }

    private static SoapHarness.Result onIoThread(String body) {
        byte[] bytes = envelope(SOAP_11, "", body).getBytes(UTF_8);
        return new SoapHarness.Result(
                SoapHarness.ENDPOINT.handle(SoapHarness.request("POST", "/shop", "", bytes, Map.of(), false)));
    }

    private static SoapHarness.Result send(String method, String path) {
        return new SoapHarness.Result(
                SoapHarness.ENDPOINT.handle(SoapHarness.request(method, path, "", new byte[0], Map.of(), true)));
    }

    @Test
    void anUnknownVersionIsAMismatchInTheVersionOfTheContentType() {
        byte[] request = SoapHarness.envelope("urn:wrong", "", "<subtract/>").getBytes(UTF_8);

        assertThat(SoapHarness.post(request, Map.of("Content-Type", "application/soap+xml"))
                        .at("//*[name()='soap:Value']"))
                .isEqualTo("soap:VersionMismatch");
    }
}
