package dev.triptych.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Json;
import dev.triptych.harness.Outcome;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each case of {@code cases.json} through every protocol, and expects the same outcome of all. */
class ParityIT {
    private static final Path CASES = Project.ROOT.resolve("integration-tests/src/test/resources/parity/cases.json");

    private static Map<String, Http> callers;

    @BeforeAll
    static void createCallers() {
        Server server = Server.shared();
        server.admin().json("POST", "/rest/users", """
                {"id": 4600000000000001, "name": "Parity", "username": "parity", "password": "pw", "email": "parity@example.org"}""").expect(201);
        callers = Map.of(
                "",
                server.anonymous(),
                "admin",
                server.admin(),
                "user",
                server.anonymous().basic("parity", "pw"));
    }

    @TestFactory
    Stream<DynamicTest> everyProtocolAgrees() {
        return Json.parse(Project.read(CASES))
                .valueStream()
                .flatMap(each -> Client.all(callers.get(each.path("as").asText())).stream()
                        .filter(client -> !each.path("except").has(client.toString()))
                        .map(client -> DynamicTest.dynamicTest(client + " " + each, () -> check(client, each))));
    }

    private static void check(Client client, JsonNode each) {
        Outcome outcome =
                client.call(each.get("call").asText(), each.has("with") ? each.get("with") : Json.parse("{}"));
        if (each.has("error")) {
            outcome.expectError(
                    each.get("error").asText(),
                    each.path("fields").valueStream().map(JsonNode::asText).toArray(String[]::new));
            assertThat(outcome.message())
                    .as("%s", client)
                    .contains(each.path("says").asText())
                    .doesNotContain("Exception", "java.", "private detail");
        } else {
            assertThat(withoutNulls(outcome.value()))
                    .as("%s %s", client, each)
                    .hasToString(each.get("gives").toString());
        }
    }

    private static JsonNode withoutNulls(JsonNode value) {
        value.forEach(ParityIT::withoutNulls);
        return value instanceof ObjectNode record ? record.removeNulls() : value;
    }
}
