package dev.triptych.soap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class MtomTest {
    private static final String INCLUDE = "<Include xmlns='http://www.w3.org/2004/08/xop/include' href='cid:a%40b'/>";
    private static final String ATTACHMENT =
            "--cut\r\nContent-ID: <a@b>\r\nContent-Transfer-Encoding: binary\r\n\r\n\0ÿ\r\n\r\n";
    private static final String END = "--cut--\r\n";

    @Test
    void anIncludedAttachmentIsTheFieldsBytes() {
        assertThat(send(root(INCLUDE) + ATTACHMENT + END).result()).isEqualTo("00ff0d0a");
    }

    @Test
    void theEnvelopeNeedNotComeFirst() {
        assertThat(send(ATTACHMENT + root(INCLUDE) + END).result()).isEqualTo("00ff0d0a");
    }

    @Test
    void noAttachmentIsLostOrMissedInSilence() {
        assertThat(send(root("AA==") + ATTACHMENT + END).invalid())
                .startsWith("No xop:Include refers to the attachment 'a@b'");
        assertThat(send(root(INCLUDE.replace("a%40b", "c")) + ATTACHMENT + END).invalid())
                .contains("'cid:c' is missing");
        assertThat(send(root(INCLUDE) + ATTACHMENT).invalid()).contains("cut short");
    }

    private static String root(String content) {
        return "--cut\r\nContent-ID: <root>\r\nContent-Type: application/xop+xml; charset=UTF-8\r\n\r\n"
                + SoapHarness.envelope(
                        SoapHarness.SOAP_11, "", SoapHarness.element("hex", "<content>" + content + "</content>"))
                + "\r\n";
    }

    private static SoapHarness.Result send(String parts) {
        return SoapHarness.post(
                parts.getBytes(ISO_8859_1),
                Map.of("Content-Type", "multipart/related; boundary=cut; start=\"<root>\""));
    }
}
