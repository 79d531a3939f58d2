package dev.triptych.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is done to a sound request, the reply is well-formed, comes in time, and is never {@code internal}. */
class MutationIT {
    private static final String SAMPLE = """
            {"text":"a","small":1,"ratio":1.5,"amount":2.50,"day":"2026-12-20","moment":"2026-12-20T08:00:00Z","blob":"AQ==","words":["x"],"counts":{"k":1},"tree":{"label":"t","children":[]}}""";
    private static final String FIELDS =
            "<text>a</text><small>1</small><day>2026-12-20</day><words><item>x</item></words><counts><entry><key>k</key><value>1</value></entry></counts>";
    private static final List<String> FRAGMENTS = List.of(
            "null",
            "[]",
            "{}",
            "\"",
            "<",
            ">",
            "&",
            "/",
            ",",
            ":",
            "=",
            "%",
            "\\",
            "[",
            "]",
            "*",
            "1e999",
            "-",
            "\0",
            "&#1;",
            "é",
            "<a/>",
            " xmlns='x'",
            " nil='true'",
            " href='#a'",
            "{users.id}",
            "\\ud800",
            "99999999999999999999",
            "<![CDATA[",
            "</value>",
            "\r\n",
            "--b");

    private record Seed(String path, String type, String body) {}

    static Stream<Seed> seeds() {
        String call = "{\"jsonrpc\":\"2.0\",\"method\":\"types.echo\",\"params\":[" + SAMPLE + "],\"id\":1}";
        String envelope =
                "<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/' xmlns:a='http://www.w3.org/2005/08/addressing'>";
        return Stream.of(
                new Seed("/rest/types/echo", "application/json", SAMPLE),
                new Seed(
                        "/rest/types/echo",
                        "application/xml",
                        "<?xml version='1.0' encoding='UTF-8'?><sample>" + FIELDS + "</sample>"),
                new Seed(
                        "/rest/types/echo",
                        "multipart/form-data; boundary=b",
                        "--b\r\nContent-Disposition: form-data; name=\"text\"\r\nContent-Type: text/plain; charset=utf-8\r\n\r\na\r\n--b--\r\n"),
                new Seed(
                        "/rest",
                        "application/json",
                        "{\"__query\":[\"/roles?search=id>0 name:a*\",{\"method\":\"GET\",\"path\":\"/users?search=role:{roles.name}&limit=2\"},\"/users/{users.id}/friends\"]}"),
                new Seed(
                        "/rpc",
                        "application/x-www-form-urlencoded",
                        "action=types.echo&words[]=a&points[0][x]=1&points[0].y=2&counts[k]=1&data={\"small\":1}"),
                new Seed(
                        "/rpc",
                        "application/x-www-form-urlencoded",
                        "action=listUsers&search=OR name:\"a b\",c* age>=3 email!null word&sort=-age,name&page=2"),
                new Seed(
                        "/rpc?atomic=true",
                        "application/json",
                        "[{\"jsonrpc\":\"2.0\",\"method\":\"getUser\",\"params\":{\"id\":1},\"id\":1},{\"method\":\"eightBall\",\"id\":2}]"),
                new Seed("/rpc", "application/json", call),
                new Seed(
                        "/rpc",
                        "text/xml",
                        "<methodCall><methodName>types.echo</methodName><params><param><value><struct><member><name>words</name><value><array><data><value>x</value></data></array></value></member></struct></value></param></params></methodCall>"),
                new Seed(
                        "/soap/types",
                        "text/xml",
                        envelope
                                + "<s:Header><a:Action s:mustUnderstand='1'>x</a:Action></s:Header><s:Body><echo xmlns='urn:triptych:types:v1'><sample>"
                                + FIELDS + "</sample></echo></s:Body></s:Envelope>"),
                new Seed(
                        "/soap/types",
                        "text/xml",
                        envelope
                                + "<s:Body><m:echo xmlns:m='urn:x' s:encodingStyle='http://schemas.xmlsoap.org/soap/encoding/'><p href='#a'/></m:echo><r id='a'><text>a</text><words><item>x</item></words><counts><k>1</k></counts></r></s:Body></s:Envelope>"));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDamagedRequestGetsASoundReply(Seed seed) {
        Http http = Server.shared().admin();
        Random random = new Random(seed.body().hashCode());
        assertThat(http.post(seed.path(), seed.type(), seed.body()).expect(200).text())
                .doesNotContainIgnoringCase("fault")
                .doesNotContain("\"error\":{");
        for (int i = 0; i < 250; i++) {
            String body = mutate(seed.body(), random);

            Answer answer = http.post(seed.path(), seed.type(), body);

            assertThat(answer.text())
                    .as("the reply to %s", body)
                    .doesNotContain("Something went wrong", "Exception", "java.");
            if (answer.status() != 204) {
                assertThat(answer.header("Content-Type").contains("json") ? answer.json() : answer.xml())
                        .as("the reply to %s", body)
                        .isNotNull();
            }
        }
    }

    private static String mutate(String original, Random random) {
        StringBuilder text = new StringBuilder(original);
        for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
            int from = random.nextInt(text.length());
            int to = Math.min(text.length(), from + random.nextInt(12));
            String fragment = FRAGMENTS.get(random.nextInt(FRAGMENTS.size()));
            switch (random.nextInt(9)) {
                case 0 -> text.setLength(from);
                case 1, 2 -> text.delete(from, to);
                case 3 -> text.insert(from, text.substring(from, to));
                case 4, 5 -> text.replace(from, to, fragment);
                default -> text.insert(from, fragment);
            }
        }
        return text.toString();
    }
}
