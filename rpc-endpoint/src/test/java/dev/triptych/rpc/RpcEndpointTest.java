package dev.triptych.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.http.Reply;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RpcEndpointTest {
    private final RpcHarness rpc = new RpcHarness();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            action=store&n=1 | ''
            ''               | {"jsonrpc": "2.0", "method": "store", "params": [1], "id": 1}
            ''               | {"jsonrpc": "2.0", "method": "store", "params": [1]}
            atomic=true      | [{"jsonrpc": "2.0", "method": "store", "params": [1], "id": 1}]
            ''               | <methodCall><methodName>store</methodName><params><param><value>1</value></param></params></methodCall>
            """)
    void aWriteWithAConditionThatCannotBeCheckedDoesNotRun(String query, String body) {
        assertThat(rpc.send("POST", query, Map.of("If-Match", "\"stale\""), body)
                        .status())
                .isEqualTo(412);
        assertThat(RpcHarness.text(rpc.send("POST", query, Map.of("If-None-Match", "*"), body)))
                .contains("cannot obey If-None-Match");
        assertThat(rpc.stored).isEmpty();

        rpc.send("POST", query, Map.of(), body);
        assertThat(rpc.stored).containsExactly(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DELETE", "PUT", "PATCH"})
    void anotherMethodIsNotAllowed(String method) {
        Reply reply = rpc.send(method, "", Map.of(), "");

        assertThat(reply.status()).isEqualTo(405);
        assertThat(reply.headers()).contains(Map.entry("Allow", "GET, HEAD, POST, OPTIONS"));
    }

    @Test
    void anOperationThatIsNotOnActionsIsUnknownToThem() {
        assertThat(rpc.send("GET", "action=onlyJson&value=1", Map.of(), "").status())
                .isEqualTo(404);
        assertThat(rpc.send("GET", "action=echoInt&value=1", Map.of(), "").status())
                .isEqualTo(200);
    }
}
