package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Server;
import org.junit.jupiter.api.Test;

class MonitoringIT {
    private final Server server = Server.shared();

    @Test
    void metricsCountByOperationProtocolAndOutcomeForAdminsOnly() {
        Client.all(server.anonymous())
                .forEach(client -> client.call("validator1.nestedStructTest", "{\"calendar\": {}}")
                        .expectError("invalid", "calendar"));

        server.anonymous().get("/metrics").expect(401);
        assertThat(server.admin().get("/metrics").expect(200).text())
                .contains(
                        "triptych_calls_seconds_count{operation=\"nestedStructTest\",outcome=\"invalid\",protocol=\"soap\",service=\"validator1\",version=\"1\"} 2",
                        "triptych_calls_seconds_count{operation=\"nestedStructTest\",outcome=\"invalid\",protocol=\"xml-rpc\",service=\"validator1\",version=\"1\"} 1",
                        "jvm_memory_used_bytes");
    }

    @Test
    void eachCallHasOneLogLineUnderTheIdInItsHeader() throws InterruptedException {
        String id = server.admin().get("/rest/users/1").header("X-Request-Id");

        assertThat(server.logContaining("id=" + id).lines().filter(line -> line.contains(id)))
                .singleElement()
                .asString()
                .matches(
                        "\\S+Z id=\\w+ protocol=rest operation=library.getUser version=1 outcome=ok micros=\\d+ address=127.0.0.1 caller=\"admin\"");
    }

    @Test
    void anInternalErrorsDetailIsInTheLogAlone() throws InterruptedException {
        Answer answer = server.anonymous().send("POST", "/rest/types/crash").expect(500);

        assertThat(answer.at("/detail")).endsWith(answer.header("X-Request-Id")).doesNotContain("private detail");
        assertThat(server.logContaining("Request " + answer.header("X-Request-Id") + " failed"))
                .contains("private detail");
    }
}
