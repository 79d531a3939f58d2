package dev.triptych.soap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.wssecurity.SecurityHeader;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever is done to a request, the reply is well-formed, and a fault blames the sender. */
class MutationTest {
    private static final List<String> SEEDS = List.of(
            SoapHarness.envelope(
                    SoapHarness.SOAP_11,
                    """
                    <Security xmlns='%s' s:mustUnderstand='1'>
                    <Timestamp xmlns='%s' xsi:type='x'><Created>2020-01-01T00:00:00Z</Created></Timestamp>
                    <UsernameToken><Username>ford</Username><Password> towel </Password></UsernameToken></Security>
                    """.formatted(SecurityHeader.WSSE, SecurityHeader.WSU),
                    SoapHarness.element("getCaller", "")),
            SoapHarness.envelope(SoapHarness.SOAP_12, """
                    <a:Action xmlns:a='http://www.w3.org/2005/08/addressing' s:mustUnderstand='1'>urn:echo</a:Action>
                    """, SoapHarness.element("echo", """
                    <item><name>a</name><count xsi:nil='true'/><parts><item><name>b</name></item></parts>
                    <stock><entry><key>k</key><value>1</value></entry></stock></item>""")),
            SoapHarness.envelope(SoapHarness.SOAP_11, "", """
                    <p:echo xmlns:p='urn:any' s:encodingStyle='http://schemas.xmlsoap.org/soap/encoding/'>
                    <param0 xsi:type='Map'><item><key>name</key><value xsi:type='base64'>YQ==</value></item>
                    <item><key>parts</key><value arrayType='Struct[1]'><item href='#a'/></value></item></param0>
                    </p:echo><multiRef id='a'><name>b</name></multiRef>"""));

    /** Tags, attributes, and the text between them. */
    private static final Pattern PIECE =
            Pattern.compile("<[^<>]*/>|<([\\w:]+)[^<>]*>[^<>]*</\\1>|'[^'<>]*'|(?<=>)[^<>]+| [\\w:]+='[^']*'|<[^<>]*>");

    private static final List<String> SPLINTERS = List.of(
            "",
            "''",
            "<?pi x?>",
            "<!--x-->",
            "<![CDATA[x]]>",
            "&#1;",
            "&#x10FFFF;",
            "<s:Body/>",
            "<s:Header/>",
            "<s:Fault/>",
            "<xml:a/>",
            "x");

    @Test
    void noMutationCausesAnInternalError() {
        Random random = new Random(42);
        Set<Integer> statuses = new HashSet<>();
        for (int round = 0; round < 3000; round++) {
            String request = SEEDS.get(round % SEEDS.size());
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                request = mutated(request, random);
            }
            SoapHarness.Result result = SoapHarness.post((round % 7 == 0 ? "<?xml version='1.1'?>" : "") + request);
            SoapHarness.parse(result.text(), true);
            assertThat(result.text()).as(request).doesNotContain("soap:Server", "soap:Receiver", "Exception");
            statuses.add(result.status());
        }
        assertThat(statuses).contains(200, 401, 500);
    }

    private static String mutated(String request, Random random) {
        List<MatchResult> pieces = PIECE.matcher(request).results().toList();
        MatchResult target = pieces.get(random.nextInt(pieces.size()));
        String other = random.nextBoolean()
                ? pieces.get(random.nextInt(pieces.size())).group()
                : SPLINTERS.get(random.nextInt(SPLINTERS.size()));
        return request.substring(0, target.start())
                + other
                + request.substring(random.nextBoolean() ? target.start() : target.end());
    }
}
