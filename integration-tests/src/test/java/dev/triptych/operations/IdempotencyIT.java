package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code Idempotency-Key} on one node. {@link SharedStateIT} has several. */
class IdempotencyIT {
    private final Server server = Server.shared();
    private final String name = UUID.randomUUID().toString();
    private final String user = "{\"user\": {\"name\": \"" + name + "\"}}";

    private static Http keyed(Http http) {
        return http.header("Idempotency-Key", UUID.randomUUID().toString());
    }

    private String users() {
        return server.admin().get("/rest/users?search=name:" + name).at("/total_count");
    }

    private static String call(String method, String params) {
        return "{\"jsonrpc\": \"2.0\", \"id\": \"" + method + "\", \"method\": \"" + method + "\", \"params\": "
                + params + "}";
    }

    @ParameterizedTest
    @EnumSource
    void aRepeatGetsTheFirstReplyAndAnotherRequestIsInvalid(Client.Protocol protocol) {
        Client client = new Client(protocol, keyed(server.admin()));
        client.call("createUser", "{\"user\": {\"name\": \"x\", \"age\": -1}}").expectError("invalid", "age");
        Answer first = client.call("createUser", user).answer();
        Answer again = client.call("createUser", user).answer();

        assertThat(first.header("Idempotent-Replayed")).isNull();
        assertThat(again.header("Idempotent-Replayed")).isEqualTo("true");
        assertThat(again.expect(first.status()).text()).isEqualTo(first.text());
        assertThat(again.header("Location")).isEqualTo(first.header("Location"));
        client.call("createUser", "{\"user\": {\"name\": \"" + name + "\", \"age\": 1}}")
                .expectError("invalid");
        client.call("getUser", "{\"id\": 1}").value();
        assertThat(users()).isEqualTo("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/rpc", "/rpc?atomic=true"})
    void aBatchIsRepeatedAsAWhole(String path) {
        Http http = keyed(server.admin());
        String batch = "[" + call("heartbeat", "{}") + "," + call("createApiKey", "{\"name\": \"k\"}") + ","
                + call("createUser", user) + "]";
        String first = http.json("POST", path, batch).expect(200).text();
        assertThat(first).contains("tri_");
        assertThat(http.json("POST", path, batch).text()).isEqualTo(first);
        assertThat(users()).isEqualTo("1");
    }

    @Test
    void aFailureIsRepeatedToo() {
        String role = "{\"name\": \"" + name + "\"}";
        String id = server.admin().json("POST", "/rest/roles", role).at("/id");
        Http http = keyed(server.admin());
        http.json("POST", "/rest/roles", role).expect(409);
        server.admin().send("DELETE", "/rest/roles/" + id).expect(200);
        assertThat(http.json("POST", "/rest/roles", role).expect(409).text()).contains("is already taken");
    }

    @Test
    void aKeyIsItsCallersOwnAndAccessIsCheckedAgain() {
        String id = server.admin()
                .json(
                        "POST",
                        "/rest/users",
                        "{\"name\": \"Boss\", \"username\": \"b" + name
                                + "\", \"password\": \"pw\", \"role\": \"admin\"}")
                .at("/id");
        Http single = server.anonymous().basic("b" + name, "pw").header("Idempotency-Key", name);
        Http batched = keyed(single);
        String batch = "[" + call("createUser", user) + "]";
        single.json("POST", "/rest/users", user).expect(201);
        batched.json("POST", "/rpc", batch).expect(200);
        server.admin()
                .header("Idempotency-Key", name)
                .json("POST", "/rest/users", user)
                .expect(201);
        assertThat(users()).isEqualTo("3");

        server.admin().send("PATCH", "/rest/users/" + id + "?role=user").expect(200);
        single.json("POST", "/rest/users", user).expect(403);
        assertThat(batched.json("POST", "/rpc", batch).text())
                .contains("forbidden")
                .doesNotContain(name);
    }

    @Test
    void theHeaderIsIgnoredForStrangersLoginAndNewKeys() {
        String login = "{\"username\": \"admin\", \"password\": \"" + Server.ADMIN_PASSWORD + "\"}";
        for (Http http : List.of(keyed(server.anonymous()), keyed(server.admin()))) {
            assertThat(http.json("POST", "/rest/login", login).at("/token"))
                    .isNotEqualTo(http.json("POST", "/rest/login", login).at("/token"));
        }
        Client client = new Client(Client.Protocol.JSON_RPC, keyed(server.admin()));
        assertThat(client.call("createApiKey", "{\"name\": \"k\"}").value())
                .isNotEqualTo(client.call("createApiKey", "{\"name\": \"k\"}").value());
        server.admin()
                .header("Idempotency-Key", "k".repeat(256))
                .json("POST", "/rest/users", user)
                .expect(400);
    }
}
