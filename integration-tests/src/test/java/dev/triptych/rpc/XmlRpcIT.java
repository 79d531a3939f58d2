package dev.triptych.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Json;
import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.apache.xmlrpc.XmlRpcException;
import org.apache.xmlrpc.client.XmlRpcClient;
import org.apache.xmlrpc.client.XmlRpcClientConfigImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** XML-RPC, through Apache's client wherever that can say it. */
class XmlRpcIT {
    private static final Map<String, Integer> STOOGES = Map.of("moe", 1, "larry", 20, "curly", 300);

    private final Server server = Server.shared();

    private XmlRpcClient client(boolean asAdmin) throws MalformedURLException {
        XmlRpcClientConfigImpl config = new XmlRpcClientConfigImpl();
        config.setServerURL(URI.create(server.url() + "/rpc").toURL());
        config.setTimeZone(TimeZone.getTimeZone("UTC"));
        config.setEnabledForExtensions(true);
        if (asAdmin) {
            config.setBasicUserName("admin");
            config.setBasicPassword(Server.ADMIN_PASSWORD);
        }
        XmlRpcClient client = new XmlRpcClient();
        client.setConfig(config);
        return client;
    }

    private Object call(String method, Object... arguments) throws Exception {
        return client(false).execute(method, arguments);
    }

    @Test
    void theEightValidatorMethodsHold() throws Exception {
        Date moment = Date.from(Instant.parse("2026-12-20T08:00:00Z"));

        assertThat(call("validator1.arrayOfStructsTest", List.of(STOOGES, STOOGES)))
                .isEqualTo(600);
        assertThat(call("validator1.countTheEntities", "<<>&'\"\""))
                .isEqualTo(Map.of(
                        "ctLeftAngleBrackets",
                        2,
                        "ctRightAngleBrackets",
                        1,
                        "ctAmpersands",
                        1,
                        "ctApostrophes",
                        1,
                        "ctQuotes",
                        2));
        assertThat(call("validator1.easyStructTest", STOOGES)).isEqualTo(321);
        assertThat(call("validator1.echoStructTest", Map.of("substruct0", STOOGES)))
                .isEqualTo(Map.of("substruct0", STOOGES));
        assertThat((Object[]) call("validator1.manyTypesTest", 7, true, "s", 1.5, moment, new byte[] {1}))
                .containsExactly("7", "true", "s", "1.5", "2026-12-20T08:00:00Z", "AQ==");
        assertThat(call(
                        "validator1.moderateSizeArrayCheck",
                        IntStream.range(0, 150).mapToObj(i -> "s" + i).toList()))
                .isEqualTo("s0s149");
        assertThat(call(
                        "validator1.nestedStructTest",
                        Map.of("2000", Map.of("04", Map.of("01", STOOGES), "05", Map.of()))))
                .isEqualTo(321);
        assertThat(call("validator1.simpleStructReturnTest", 3))
                .isEqualTo(Map.of("times10", 30, "times100", 300, "times1000", 3000));
    }

    @Test
    void apachesExtensionsAreReadAndNullsAreLeftOut() throws Exception {
        Date moment = Date.from(Instant.parse("2026-12-20T08:00:00Z"));
        Map<String, Object> sample = new HashMap<>(Map.of(
                "large",
                5L,
                "ratio",
                2,
                "amount",
                new BigDecimal("1.25"),
                "moment",
                moment,
                "origin",
                Map.of("x", 1, "y", 2)));
        sample.put("text", null);

        assertThat(call("types.echo", sample))
                .isEqualTo(Map.of(
                        "large", 5, "ratio", 2.0, "amount", 1.25, "moment", moment, "origin", Map.of("x", 1, "y", 2)));
        assertThat(call("types.echoLong", Long.MAX_VALUE)).isEqualTo(Long.MAX_VALUE);
        assertThat(call("types.doNothing")).isEqualTo(true);
    }

    @Test
    void everyTypeComesBackAsItWent() throws Exception {
        Map<String, Object> sample = Json.MAPPER
                .readerForMapOf(Object.class)
                .without(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readValue(Project.read(Programs.CLIENTS.resolve("web/sample.json")));
        // This client writes each half of a surrogate pair as a reference of its own, which is not XML.
        sample.putAll(Map.of(
                "text",
                "Zoë <&>",
                "blob",
                new byte[] {0, -1},
                "moment",
                Date.from(Instant.parse("2026-12-20T08:00:00Z"))));

        assertThat(Json.MAPPER.<JsonNode>valueToTree(call("types.echo", sample)))
                .isEqualTo(Json.MAPPER.valueToTree(sample));
    }

    @Test
    void faultsHaveNumbersAndCredentialsCount() throws Exception {
        assertThat(client(true).execute("getUser", List.of(1))).asString().contains("username=admin");
        assertThatThrownBy(() -> call("addTwoNumbers", "two", 3))
                .hasMessage("a must be a number")
                .hasFieldOrPropertyWithValue("code", -32602);
        assertThatThrownBy(() -> call("nope"))
                .isInstanceOf(XmlRpcException.class)
                .hasFieldOrPropertyWithValue("code", -32601);
        assertThatThrownBy(() -> call("getUser", 1)).hasMessageContaining("Unauthorized");
    }

    @Test
    void introspectionDescribesEachMethod() throws Exception {
        assertThat((Object[]) call("system.listMethods")).contains("addTwoNumbers", "types.echo", "system.multicall");
        assertThat(Arrays.deepToString((Object[]) call("system.methodSignature", "types.greet")))
                .isEqualTo("[[string, string, string], [string, string]]");
        assertThat(call("system.methodHelp", "addTwoNumbers"))
                .asString()
                .startsWith("addTwoNumbers(a, b)")
                .contains("Access: public");
    }

    @Test
    void aMulticallKeepsEachOutcomeInItsSlot() throws Exception {
        Object[] outcomes = (Object[]) call(
                "system.multicall",
                List.of(
                        Map.of("methodName", "addTwoNumbers", "params", List.of(2, 3)),
                        Map.of("methodName", "getUser", "params", List.of(1)),
                        Map.of("methodName", "system.multicall", "params", List.of()),
                        Map.of("methodName", "thinkOfAName", "params", List.of())));

        assertThat((Object[]) outcomes[0]).containsExactly(5.0);
        assertThat(((Map<?, ?>) outcomes[1]).get("faultCode")).isEqualTo(401);
        assertThat(((Map<?, ?>) outcomes[2]).get("faultCode")).isEqualTo(-32600);
        assertThat((Object[]) outcomes[3]).containsExactly("Arthur Dent");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echoString | <value>abc</value>                                  | <string>abc</string>
            echoString | <value/>                                            | <string></string>
            echoString | <value><base64>w6s=</base64></value>                | <string>ë</string>
            echoLong   | <value> <i4> 7 </i4> </value>                       | <int>7</int>
            echoLong   | <value><i8>5000000000</i8></value>                  | <i8>5000000000</i8>
            echoDouble | <value><double>1e21</double></value>                | <double>1000000000000000000000</double>
            echoInt    | <value><boolean>1</boolean></value>                 | <int>-32602</int>
            echoInt    | <value><integer>1</integer></value>                 | unknown XML-RPC type 'integer'
            echoInt    | <value><int>1</int></value><value>2</value>         | <int>-32600</int>
            echoInt    | <value><int>1</value>                               | <int>-32700</int>
            """)
    void handWrittenValuesAreRead(String method, String value, String expected) {
        String request = "<methodCall><methodName>types." + method + "</methodName><params><param>" + value
                + "</param></params></methodCall>";

        assertThat(server.anonymous()
                        .post("/rpc", "application/x-www-form-urlencoded", request)
                        .expect(200)
                        .text())
                .contains(expected);
    }
}
