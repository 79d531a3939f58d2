package dev.triptych.tables;

import static dev.triptych.tables.PublishedDatabase.send;
import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Postgres;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.SqlServer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Does what the README of examples/tasks says. */
class TasksExampleIT {
    @Test
    void eachUserSeesAndFinishesOnlyTheirOwnTasks() {
        Path example = Project.ROOT.resolve("examples/tasks");
        String url = Postgres.shared().newDatabase();
        SqlServer.execute(url, Project.read(example.resolve("postgresql.sql")));
        try (Server server = Server.builder()
                .environment("TASKS_DATABASE", url)
                .arguments("--config", example.resolve("triptych.yaml").toString())
                .start()) {
            Http ann = user(server, "ann");
            Http bob = user(server, "bob");
            send(ann, "POST", "/projects", "{'name': 'Garden'}").expect(201);
            assertThat(ann.post(
                                    "/rest/projects/1/tasks",
                                    "application/x-www-form-urlencoded",
                                    "title=Weed&tags=outside")
                            .expect(201)
                            .at("/tags/0"))
                    .isEqualTo("outside");

            bob.get("/rest/projects/1").expect(404);
            assertThat(send(bob, "POST", "/finish-project", "{'project': 1}").at("/result"))
                    .isEqualTo("0");
            assertThat(send(ann, "POST", "/finish-project", "{'project': 1}").at("/result"))
                    .isEqualTo("1");
            assertThat(ann.get("/rest/projects:query?include=tasks").at("/data/0/tasks/0/done"))
                    .isEqualTo("true");

            String csv = ann.get("/rest/tasks:export?format=csv").text();
            ann.post("/rest/tasks:batch?upsert=true", "text/csv", csv.replace("Weed", "Mow"))
                    .expect(200);
            assertThat(PublishedDatabase.column(ann.get("/rest/tasks"), "title"))
                    .containsExactly("Mow");

            // In SOAP, a list that is left out looks like an empty one.
            for (Client client : Client.all(ann)) {
                client.call("updateTask", "{\"id\": 1, \"task\": {\"project_id\": 1, \"title\": \"Rake\"}}")
                        .value();
                assertThat(ann.get("/rest/tasks/1").at("/tags/0"))
                        .as("after %s", client)
                        .isEqualTo("outside");
            }
        }
    }

    private static Http user(Server server, String name) {
        send(
                        server.admin(),
                        "POST",
                        "/users",
                        "{'name': '%s', 'username': '%s', 'password': '%s-secret'}".formatted(name, name, name))
                .expect(201);
        return server.anonymous().basic(name, name + "-secret");
    }
}
