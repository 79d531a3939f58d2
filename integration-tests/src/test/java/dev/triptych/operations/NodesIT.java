package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Postgres;
import dev.triptych.harness.Server;
import dev.triptych.harness.Together;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Several nodes on one PostgreSQL. */
class NodesIT {
    @Test
    void twoNodesShareEverythingAndRideOutAnOutage() {
        try (Postgres postgres = Postgres.start()) {
            String database = postgres.newDatabase();
            List<Server> nodes = Together.run(
                    2, i -> Server.builder().arguments("--db", database).start());
            try (Server a = nodes.get(0);
                    Server b = nodes.get(1)) {
                assertThat((a.log() + b.log()).lines().filter(line -> line.startsWith("Created the account admin")))
                        .hasSize(1);
                aTokenFromOneIsUsedAndRevokedOnTheOther(a, b);
                ofTwoAdminsWhoRemoveEachOtherOneStays(a, b);

                Client.learnFrom(a.anonymous());
                postgres.stop();
                for (Client client : Client.all(a.admin())) {
                    client.call("getUser", "{\"id\": 1}").expectError("unavailable");
                    assertThat(client.call("thinkOfANumber").value().asInt()).isEqualTo(42);
                }
                assertThat(a.anonymous().get("/rest/status").at("/status")).isEqualTo("degraded");
                a.anonymous().get("/health/ready").expect(503);
                a.anonymous().get("/health/live").expect(200);

                postgres.restart();
                for (Server node : nodes) {
                    Together.until(
                            "the node has recovered",
                            () -> node.admin().get("/rest/users/1").status() == 200);
                    node.anonymous().get("/health/ready").expect(200);
                }
            }
        }
    }

    private static void aTokenFromOneIsUsedAndRevokedOnTheOther(Server a, Server b) {
        String token = a.anonymous()
                .json(
                        "POST",
                        "/rest/login",
                        "{\"username\": \"admin\", \"password\": \"" + Server.ADMIN_PASSWORD + "\"}")
                .at("/token");
        String tag = a.anonymous().bearer(token).get("/rest/users/1").header("ETag");

        b.anonymous()
                .bearer(token)
                .header("If-Match", tag)
                .send("PATCH", "/rest/users/1?house=Shared")
                .expect(200);
        b.anonymous().bearer(token).send("POST", "/rest/logout").expect(204);

        a.anonymous().bearer(token).get("/rest/users/1").expect(401);
    }

    private static void ofTwoAdminsWhoRemoveEachOtherOneStays(Server a, Server b) {
        a.admin()
                .json(
                        "POST",
                        "/rest/users",
                        "{\"id\": 2, \"name\": \"Second\", \"username\": \"second\", \"password\": \"pw\", \"role\": \"admin\"}")
                .expect(201);
        List<Http> admins = List.of(a.admin(), b.anonymous().basic("second", "pw"));
        admins.get(1).get("/rest/users/1").expect(200);

        List<Integer> statuses = Together.run(
                2,
                i -> admins.get(i)
                        .send("PATCH", "/rest/users/" + (2 - i) + "?role=user")
                        .status());

        assertThat(statuses).containsOnlyOnce(200);
        admins.get(statuses.indexOf(200))
                .send("PATCH", "/rest/users/1?role=admin")
                .expect(200);
    }
}
