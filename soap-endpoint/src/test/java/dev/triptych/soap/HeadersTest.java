package dev.triptych.soap;

import static dev.triptych.soap.SoapHarness.SOAP_11;
import static dev.triptych.soap.SoapHarness.SOAP_12;
import static dev.triptych.soap.SoapHarness.element;
import static dev.triptych.soap.SoapHarness.envelope;
import static dev.triptych.soap.SoapHarness.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.wssecurity.SecurityHeader;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
    private static final String SUBTRACT = element("subtract", "<a>5</a><b>3</b>");
    private static final String WSA = "http://www.w3.org/2005/08/addressing";
    private static final String TOKEN =
            "<UsernameToken><Username>ford</Username><Password> towel </Password></UsernameToken>";

    @ParameterizedTest
    @ValueSource(strings = {SOAP_11, SOAP_12})
    void anUnknownMandatoryHeaderStopsTheCall(String version) {
        SoapHarness.Result result = post(envelope(version, "<Trace xmlns='urn:x' s:mustUnderstand='1'/>", SUBTRACT));
        assertThat(result.status()).isEqualTo(500);
        assertThat(result.at("//faultcode | //Code/Value")).isEqualTo("soap:MustUnderstand");
        assertThat(result.text()).contains("{urn:x}Trace");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "s:mustUnderstand='0'", "s:mustUnderstand='1' s:actor='urn:some-proxy'"})
    void otherUnknownHeadersAreIgnored(String attributes) {
        assertThat(post(envelope(SOAP_11, "<Trace xmlns='urn:x' " + attributes + "/>", SUBTRACT))
                        .result())
                .isEqualTo("2");
    }

    @Test
    void aHeaderCannotOutgrowTheLimits() {
        assertThat(post(envelope(SOAP_11, "<a/>".repeat(5000), SUBTRACT)).fault(413, "too_large"))
                .contains("header");
        assertThat(post(envelope(SOAP_11, "<a>".repeat(99) + "</a>".repeat(99), SUBTRACT))
                        .fault(413, "too_large"))
                .contains("limits.depth");
    }

    @ParameterizedTest
    @ValueSource(strings = {WSA, "http://schemas.xmlsoap.org/ws/2004/08/addressing"})
    void anAddressedRequestGetsAnAddressedReply(String namespace) {
        SoapHarness.Result result = post(envelope(SOAP_12, addressing(namespace, "subtract"), SUBTRACT));
        assertThat(result.result()).isEqualTo("2");
        assertThat(result.at("//Action")).isEqualTo("urn:triptych:shop:v1:subtractResponse");
        assertThat(result.at("//RelatesTo")).isEqualTo("urn:uuid:7");
        assertThat(result.text()).contains("<RelatesTo xmlns=\"" + namespace + "\">");
    }

    @Test
    void aFaultIsAddressedToo() {
        SoapHarness.Result result = post(envelope(SOAP_12, addressing(WSA, "echo"), SUBTRACT));
        assertThat(result.invalid()).startsWith("The SOAP action names echo");
        assertThat(result.at("//Action")).isEqualTo(WSA + "/soap/fault");
        assertThat(result.at("//RelatesTo")).isEqualTo("urn:uuid:7");
    }

    @Test
    void repliesGoNowhereButBack() {
        String replyTo = "<ReplyTo xmlns='" + WSA + "'><Address>urn:example:elsewhere</Address></ReplyTo>";
        assertThat(post(envelope(SOAP_12, addressing(WSA, "subtract") + replyTo, SUBTRACT))
                        .invalid())
                .startsWith("ReplyTo must be the anonymous address");
    }

    @Test
    void aUsernameTokenSignsIn() {
        SoapHarness.Result result = secured(TOKEN);
        assertThat(result.result()).isEqualTo("ford");
        assertThat(result.text()).doesNotContain("Security");
    }

    @Test
    void aWrongPasswordIsRefusedAndNotQuoted() {
        SoapHarness.Result result = secured(TOKEN.replace(" towel ", "poetry"));
        result.fault(401, "unauthenticated");
        assertThat(result.text()).doesNotContain("poetry");
    }

    @Test
    void aTimestampGetsOneBack() {
        SoapHarness.Result result = secured(timestamp(-10, 300) + TOKEN);
        assertThat(result.result()).isEqualTo("ford");
        assertThat(Instant.parse(result.at("//*[contains(name(), 'Expires')]"))).isAfter(Instant.now());
    }

    @Test
    void aTimestampMustBeCurrent() {
        assertThat(secured(timestamp(-300, -1) + TOKEN).fault(401, "unauthenticated"))
                .contains("expired");
        assertThat(secured(timestamp(3600, 3900) + TOKEN).fault(401, "unauthenticated"))
                .contains("future");
    }

    @Test
    void saysWhichSecurityIsNotSupported() {
        assertThat(secured(TOKEN.replace("<Password>", "<Password Type='urn:x#PasswordDigest'>"))
                        .fault(401, "unauthenticated"))
                .contains("PasswordText");
        assertThat(secured(TOKEN + "<Signature xmlns='urn:dsig'/>").fault(401, "unauthenticated"))
                .contains("'Signature'");
        assertThat(secured(TOKEN + TOKEN).invalid()).contains("at most one");
    }

    private static String addressing(String namespace, String operation) {
        return """
                <Action xmlns='%1$s' s:mustUnderstand='1'>urn:triptych:shop:v1:%2$s</Action>
                <MessageID xmlns='%1$s'>urn:uuid:7</MessageID>
                <To xmlns='%1$s' s:mustUnderstand='true'>https://api.example.org/soap/shop</To>
                """.formatted(namespace, operation);
    }

    private static String timestamp(int createdInSeconds, int expiresInSeconds) {
        Instant now = Instant.now();
        return "<Timestamp xmlns='" + SecurityHeader.WSU + "'><Created>" + now.plusSeconds(createdInSeconds)
                + "</Created><Expires>" + now.plusSeconds(expiresInSeconds) + "</Expires></Timestamp>";
    }

    private static SoapHarness.Result secured(String content) {
        String header = "<Security xmlns='" + SecurityHeader.WSSE + "' s:mustUnderstand='1'>" + content + "</Security>";
        return post(envelope(SOAP_11, header, element("getCaller", "")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        s:mustUnderstand=' 1 '                                                   | soap:MustUnderstand
        s:mustUnderstand=' true'                                                 | soap:MustUnderstand
        s:mustUnderstand='1' s:actor=' http://schemas.xmlsoap.org/soap/actor/next ' | soap:MustUnderstand
        s:mustUnderstand='1' s:actor=''                                          | soap:MustUnderstand
        n:mustUnderstand='true' xmlns:n='http://www.w3.org/2003/05/soap-envelope' | soap:MustUnderstand
        s:mustUnderstand='wrong'                                                 | soap:Client
        s:mustUnderstand=''                                                      | soap:Client
        s:mustUnderstand=' 0 '                                                   | ""
        """)
    void aMandatoryHeaderIsKnownHoweverItIsSpelled(String attributes, String code) {
        String request = SoapHarness.envelope(
                SoapHarness.SOAP_11,
                "<Audit xmlns='urn:other' " + attributes + "/>",
                SoapHarness.element("subtract", "<a>3</a><b>1</b>"));

        assertThat(SoapHarness.post(request).at("//faultcode")).isEqualTo(code);
    }
}
