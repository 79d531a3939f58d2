package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.Together;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DurabilityIT {
    private static final int KILLS = 4;

    @Test
    void everyAcknowledgedWriteSurvivesAKillAndNoBatchIsHalfApplied() {
        Server.Builder builder = Server.builder();
        Set<String> acknowledged = ConcurrentHashMap.newKeySet();
        AtomicInteger serial = new AtomicInteger();
        List<Client.Protocol> protocols = List.of(Client.Protocol.values());
        for (int round = 0; round < KILLS; round++) {
            Server server = builder.start();
            Client.learnFrom(server.admin());
            AtomicIntegerArray done = new AtomicIntegerArray(protocols.size() + 2);
            List<CompletableFuture<Object>> writers = Together.start(done.length(), writer -> {
                try {
                    while (true) {
                        String name = "w" + serial.incrementAndGet();
                        write(
                                server.admin(),
                                writer < protocols.size() ? protocols.get(writer) : null,
                                writer % 2 == 0,
                                name);
                        acknowledged.add(name);
                        done.incrementAndGet(writer);
                    }
                } catch (UncheckedIOException killed) {
                    return killed;
                }
            });
            int least = 3 + 2 * round;
            Together.until(
                    "each writer has written",
                    () -> writers.stream().anyMatch(CompletableFuture::isDone)
                            || IntStream.range(0, done.length()).allMatch(i -> done.get(i) >= least));
            server.kill();
            writers.forEach(CompletableFuture::join);
        }
        try (Server server = builder.start()) {
            List<JsonNode> users = new ArrayList<>();
            for (String page = "/rest/users?limit=1000"; page != null; ) {
                Answer answer = server.admin().get(page).expect(200);
                answer.json().get("data").forEach(users::add);
                page = answer.at("/pagination/next_page");
            }

            assertThat(users).extracting(user -> user.get("name").asText()).containsAll(acknowledged);
            assertThat(users.stream()
                            .filter(user -> user.hasNonNull("house"))
                            .collect(Collectors.groupingBy(
                                    user -> user.get("name").asText(), Collectors.counting()))
                            .values())
                    .containsOnly(3L);
            assertThat(server.admin()
                            .get("/rest/users?limit=1")
                            .json()
                            .get("total_count")
                            .asInt())
                    .isEqualTo(users.size());
        }
    }

    /** With no protocol, three users in one chain or one atomic batch. */
    private static void write(Http admin, Client.Protocol protocol, boolean asChain, String name) {
        String member = "{\"name\": \"" + name + "\", \"house\": \"three\"}";
        if (protocol != null) {
            new Client(protocol, admin)
                    .call("createUser", "{\"user\": {\"name\": \"" + name + "\"}}")
                    .value();
        } else if (asChain) {
            admin.json(
                            "POST",
                            "/rest",
                            "{\"__query\": "
                                    + Collections.nCopies(
                                            3, "{\"method\": \"POST\", \"path\": \"/users\", \"body\": " + member + "}")
                                    + "}")
                    .expect(200);
        } else {
            String call = "{\"jsonrpc\": \"2.0\", \"id\": 1, \"method\": \"createUser\", \"params\": [" + member + "]}";
            assertThat(admin.json(
                                    "POST",
                                    "/rpc?atomic=true",
                                    Collections.nCopies(3, call).toString())
                            .expect(200)
                            .json()
                            .findValues("result"))
                    .hasSize(3);
        }
    }

    @Test
    void sigtermLetsCallsInFlightFinish() {
        Server.Builder builder =
                Server.builder().config("services: {load: {class: dev.triptych.fixtures.Load, jar: ${FIXTURES}}}");
        Server server = builder.start();
        Path latch = builder.directory().resolve("latch");
        CompletableFuture<Answer> held = Together.start(
                        1,
                        i -> server.anonymous().send("POST", "/rest/load/await?file=" + Http.encode(latch.toString())))
                .get(0);
        Together.until(
                "the call is held",
                () -> "1".equals(server.anonymous().get("/rest/load/waiting").at("/result")));

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::close);
        Together.until(
                "the server is no longer ready",
                () -> server.anonymous().get("/health/ready").status() == 503);
        Project.write(latch, "");

        assertThat(held.join().expect(200).at("/result")).isEqualTo("released");
        stopped.join();
        assertThat(server.log()).contains("operation=load.await");
    }
}
