package dev.triptych.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonRpcIT {
    private final Server server = Server.shared();
    private final Http http = server.anonymous();

    /** Each response is cut down to its id, then its result or its error's code. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"jsonrpc": "2.0", "method": "subtract", "params": [42, 23], "id": 1}                            | 1=19
            {"jsonrpc": "2.0", "method": "subtract", "params": [23, 42], "id": 2}                            | 2=-19
            {"jsonrpc": "2.0", "method": "subtract", "params": {"subtrahend": 23, "minuend": 42}, "id": 3}   | 3=19
            {"jsonrpc": "2.0", "method": "subtract", "params": {"minuend": 42, "subtrahend": 23}, "id": 4}   | 4=19
            {"jsonrpc": "2.0", "method": "update", "params": [1,2,3,4,5]}                                    | nothing
            {"jsonrpc": "2.0", "method": "foobar"}                                                           | nothing
            {"jsonrpc": "2.0", "method": "foobar", "id": "1"}                                                | "1"!-32601
            {"jsonrpc": "2.0", "method": "foobar, "params": "bar", "baz]                                     | null!-32700
            {"jsonrpc": "2.0", "method": 1, "params": "bar"}                                                 | null!-32600
            [{"jsonrpc": "2.0", "method": "sum", "params": [1,2,4], "id": "1"}, {"jsonrpc": "2.0", "method"] | null!-32700
            []                                                                                               | null!-32600
            [1]                                                                                              | [null!-32600]
            [1,2,3]                                                                                          | [null!-32600, null!-32600, null!-32600]
            [{"jsonrpc": "2.0", "method": "notify_sum", "params": [1,2,4]}, {"jsonrpc": "2.0", "method": "notify_hello", "params": [7]}] | nothing
            {"jsonrpc": "2.0", "method": "subtract", "params": [2.7, 3], "id": 5}                            | 5!-32602
            {"jsonrpc": "2.0", "method": "subtract", "params": [null, 3], "id": 5}                           | 5!-32602
            {"jsonrpc": "2.0", "method": "subtract", "params": [1, 2, 3], "id": 5}                           | 5!-32602
            {"jsonrpc": "2.0", "method": "subtract", "params": 7, "id": 5}                                   | 5!-32600
            {"jsonrpc": "2.0", "method": "subtract", "params": [2, 1], "id": null}                           | null=1
            {"jsonrpc": "2.0", "method": "subtract", "params": [2, 1], "id": 123456789012345678901.50}       | 123456789012345678901.50=1
            {"jsonrpc": "2.0", "method": "subtract", "params": [2, 1], "id": {}}                             | null!-32600
            {"jsonrpc": "3.0", "method": "subtract", "params": [2, 1], "id": 6}                              | 6!-32600
            {"jsonrpc": "2.0", "method": "types.crash"}                                                      | nothing
            {"jsonrpc": "2.0", "method": "library.thinkOfANumber", "id": 7} {}                               | null!-32700
            42                                                                                               | null!-32600
            nonsense                                                                                         | null!-32700
            """)
    void theSpecificationsExamplesAndTheirNeighboursHold(String request, String expected) {
        Answer answer = http.json("POST", "/rpc", request);

        assertThat(
                        answer.status() == 204
                                ? "nothing" + answer.text()
                                : brief(answer.expect(200).json()))
                .isEqualTo(expected);
    }

    @Test
    void theSpecificationsMixedBatchHolds() {
        Answer answer = http.post("/rpc/index.php", "text/plain", """
                [{"jsonrpc": "2.0", "method": "sum", "params": [1,2,4], "id": "1"},
                 {"jsonrpc": "2.0", "method": "notify_hello", "params": [7]},
                 {"jsonrpc": "2.0", "method": "subtract", "params": [42,23], "id": "2"},
                 {"foo": "boo"},
                 {"jsonrpc": "2.0", "method": "foo.get", "params": {"name": "myself"}, "id": "5"},
                 {"jsonrpc": "2.0", "method": "get_data", "id": "9"}]""");

        assertThat(brief(answer.json()))
                .isEqualTo("[\"1\"=7, \"2\"=19, null!-32600, \"5\"!-32601, \"9\"=[\"hello\",\"5\"]]");
    }

    @Test
    void versionOneHasBothMembersAndNotifiesWithANullId() {
        assertThat(http.json("POST", "/rpc", "{\"method\": \"subtract\", \"params\": [3, 1], \"id\": [\"any\"]}")
                        .json())
                .hasToString("{\"result\":2,\"error\":null,\"id\":[\"any\"]}");
        assertThat(http.json("POST", "/rpc", "{\"method\": \"nope\", \"params\": [], \"id\": 1}")
                        .text())
                .startsWith("{\"result\":null,\"error\":{\"code\":-32601");
        http.json("POST", "/rpc", "{\"method\": \"subtract\", \"params\": [3, 1], \"id\": null}")
                .expect(204);
    }

    @Test
    void onlyASingleCallIsChallenged() {
        String closed = "{\"jsonrpc\": \"2.0\", \"method\": \"getUser\", \"params\": [1], \"id\": 1}";
        Answer single = http.json("POST", "/rpc", closed).expect(401);
        Answer batch = http.json(
                        "POST",
                        "/rpc",
                        "[" + closed + ", {\"jsonrpc\": \"2.0\", \"method\": \"thinkOfANumber\", \"id\": 2}]")
                .expect(200);

        assertThat(brief(single.json())).isEqualTo("1!401");
        assertThat(single.header("WWW-Authenticate")).startsWith("Basic realm=");
        assertThat(brief(batch.json())).isEqualTo("[1!401, 2=42]");
        http.basic("nobody", "wrong").json("POST", "/rpc", "[" + closed + "]").expect(401);
    }

    @Test
    void discoveryGivesTheContract() {
        assertThat(http.json("POST", "/rpc", "{\"jsonrpc\": \"2.0\", \"method\": \"rpc.discover\", \"id\": 1}")
                        .json()
                        .get("result"))
                .isEqualTo(http.get("/openrpc.json").json());
    }

    @Test
    void anAtomicBatchStoresAllOrNothing() {
        String create =
                "{\"jsonrpc\": \"2.0\", \"method\": \"createUser\", \"params\": [{\"name\": \"Atomic\", \"username\": \"atomic\"}], \"id\": 1}";
        String foreign = "{\"jsonrpc\": \"2.0\", \"method\": \"types.doNothing\", \"id\": 2}";

        Answer clash = server.admin().json("POST", "/rpc?atomic=true", "[" + create + "," + create + "]");
        Answer unsafe = server.admin().json("POST", "/rpc?atomic=true", "[" + create + "," + foreign + "]");

        assertThat(clash.at("/0/error/message"))
                .isEqualTo("Nothing was stored, since call 2 of the atomic batch failed");
        assertThat(clash.at("/1/error/data/errors/0/field")).isEqualTo("username");
        assertThat(server.admin()
                        .json("POST", "/rpc?atomc=true", "[" + create + "]")
                        .at("/error/message"))
                .endsWith("did you mean 'atomic'?");
        assertThat(unsafe.at("/0/error/message")).contains("types.doNothing cannot be rolled back");
        assertThat(server.admin()
                        .json("POST", "/rpc?atomic=true", "[" + create + "]")
                        .at("/0/result/username"))
                .isEqualTo("atomic");
    }

    @Test
    void anActionThatWritesNeedsPost() {
        Answer refused = server.admin().get("/rpc?action=createUser&name=Never").expect(405);

        assertThat(refused.at("/detail")).isEqualTo("createUser writes, so it needs POST unless rpc.get-writes is on");
        assertThat(http.get("/rpc?action=eightbal").expect(404).at("/detail")).endsWith("did you mean 'eightBall'?");
        assertThat(http.get("/rpc").expect(400).at("/errors/0/field")).isEqualTo("action");
        assertThat(http.json("POST", "/rpc?action=addTwoNumbers&a=1", "{\"b\": 2}")
                        .text())
                .isEqualTo("{\"result\":3}");
    }

    private static String brief(JsonNode response) {
        if (response.isArray()) {
            return response.valueStream().map(JsonRpcIT::brief).toList().toString();
        }
        assertThat(response.get("jsonrpc").asText()).isEqualTo("2.0");
        assertThat(response.size()).isEqualTo(3);
        return response.get("id")
                + (response.has("error") ? "!" + response.at("/error/code") : "=" + response.get("result"));
    }
}
