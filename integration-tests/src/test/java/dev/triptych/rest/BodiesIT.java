package dev.triptych.rest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bodies as people really save and send them give the clean body's result, or an error that names the cause. */
class BodiesIT {
    private static final String TEXT = "Zoë € “x”";
    private static final String MARK = Character.toString(0xFEFF);
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private final Http http = Server.shared().anonymous();

    enum Kind {
        REST_JSON("/rest/types/echo-string", "application/json", "{\n\"value\": \"%s\"\n}\n"),
        REST_XML("/rest/types/echo-string", "application/xml", "<data>\n<value>%s</value>\n</data>\n"),
        FORM("/rpc?action=types.echoString", "application/x-www-form-urlencoded", "value=%s\n"),
        JSON_RPC(
                "/rpc",
                "application/json-rpc",
                "{\"jsonrpc\": \"2.0\",\n\"method\": \"types.echoString\", \"params\": [\"%s\"], \"id\": 1}\n"),
        XML_RPC(
                "/rpc",
                "text/xml",
                "<methodCall>\n<methodName>types.echoString</methodName><params><param><value>%s</value></param></params></methodCall>\n"),
        SOAP(
                "/soap/types",
                "text/xml",
                "<Envelope xmlns='http://schemas.xmlsoap.org/soap/envelope/'>\n<Body><echoString xmlns='urn:triptych:types:v1'><value>%s</value></echoString></Body></Envelope>\n");

        final String path;
        final String type;
        final String body;

        Kind(String path, String type, String template) {
            this.path = path;
            this.type = type;
            this.body = template.replace("%s", TEXT);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyWayOfSavingABodyReadsTheSame(Kind kind) throws IOException {
        String clean = http.post(kind.path, kind.type, kind.body).expect(200).text();
        byte[] utf8 = kind.body.getBytes(UTF_8);
        Map<String, Answer> variants = new LinkedHashMap<>();
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            variants.put(
                    charset + " with a mark",
                    http.send(
                            "POST",
                            kind.path,
                            kind.type + "; charset=utf-8",
                            (MARK + kind.body).getBytes(Charset.forName(charset))));
            variants.put(
                    charset, http.send("POST", kind.path, kind.type, kind.body.getBytes(Charset.forName(charset))));
        }
        variants.put(
                "code page",
                http.send("POST", kind.path, kind.type + ";charset=\"Windows-1252\"", kind.body.getBytes(WINDOWS)));
        variants.put(
                "Latin-1",
                http.send("POST", kind.path, kind.type + "; charset=ISO-8859-1", kind.body.getBytes(WINDOWS)));
        variants.put("CRLF", http.post(kind.path, kind.type, kind.body.replace("\n", "\r\n")));
        variants.put("no type", http.post(kind.path, null, kind.body));
        variants.put(
                "chunked",
                http.send(
                        "POST",
                        kind.path,
                        kind.type,
                        HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(utf8))));
        variants.put("gzip", http.header("Content-Encoding", "gzip").send("POST", kind.path, kind.type, gzip(utf8)));
        variants.put(
                "deflate",
                http.header("Content-Encoding", "deflate")
                        .send(
                                "POST",
                                kind.path,
                                kind.type,
                                new DeflaterInputStream(new ByteArrayInputStream(utf8)).readAllBytes()));
        if (kind.body.startsWith("<")) {
            variants.put(
                    "declared",
                    http.send(
                            "POST",
                            kind.path,
                            kind.type,
                            ("<?xml version='1.0' encoding='windows-1252'?>" + kind.body).getBytes(WINDOWS)));
            variants.put(
                    "stale declaration",
                    http.post(kind.path, kind.type, "<?xml version='1.0' encoding='utf-16'?>" + kind.body));
        }

        assertThat(clean).contains(TEXT).doesNotContain(MARK);
        assertThat(variants)
                .allSatisfy((name, answer) -> assertThat(answer.text()).as(name).isEqualTo(clean));
    }

    @ParameterizedTest
    @EnumSource
    void whatCannotBeReadForCertainIsRefusedByName(Kind kind) throws IOException {
        byte[] zipped = gzip(kind.body.getBytes(UTF_8));

        assertThat(http.send("POST", kind.path, kind.type, kind.body.getBytes(WINDOWS))
                        .text())
                .contains("not valid UTF-8");
        assertThat(http.post(kind.path, kind.type + "; charset=klingon", kind.body)
                        .text())
                .contains("klingon", "is not known");
        assertThat(http.header("Content-Encoding", "br")
                        .post(kind.path, kind.type, kind.body)
                        .expect(415)
                        .text())
                .contains("use gzip or deflate");
        assertThat(http.header("Content-Encoding", "gzip")
                        .send("POST", kind.path, kind.type, Arrays.copyOf(zipped, zipped.length - 6))
                        .text())
                .contains("not valid gzip");
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (OutputStream zip = new GZIPOutputStream(out)) {
            zip.write(bytes);
        }
        return out.toByteArray();
    }
}
