package dev.triptych.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Server;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Triptych as a dependency of other Maven projects. Their builds download Maven's plugins and Spring Boot. */
@Tag("interop")
class EmbeddingIT {
    private static final String PROJECTS = "integration-tests/embedding/";
    private static final String GREETING = "{\"text\":\"Hello, Ada\"}";

    @BeforeAll
    static void install() throws IOException {
        SeparateProject.installTriptych();
    }

    @Test
    void aServiceThatIsBuiltAgainstServiceCoreIsServed() throws IOException {
        Path jar = SeparateProject.copyOf(PROJECTS + "service").build().folder().resolve("target/app.jar");

        try (Server server = Server.builder()
                .config("services: {greeter: {class: com.example.Greeter, jar: '" + jar + "'}}")
                .start()) {
            assertThat(server.anonymous().get("/rest/greeter/greet?name=Ada").text())
                    .isEqualTo(GREETING);
            server.anonymous().get("/rest/greeter/greet?name=Too-long").expect(400);
        }
    }

    @Test
    void aPlainProgramEmbedsTheServer() throws IOException {
        String printed = SeparateProject.copyOf(PROJECTS + "service", PROJECTS + "program")
                .build()
                .java("-cp", "target/app.jar" + File.pathSeparator + "target/dependency/*", "com.example.Program");

        assertThat(printed.lines().filter(GREETING::equals)).hasSize(2);
        assertThat(printed).contains("{\"result\":\"paid\"}");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void springBootStartsAsItDoesWithoutTriptych(boolean isWeb) throws IOException {
        SeparateProject without =
                SeparateProject.copyOf(PROJECTS + "spring-boot").build(isWeb ? "web" : "!web");
        SeparateProject with =
                SeparateProject.copyOf(PROJECTS + "spring-boot").build(isWeb ? "web" : "!web", "triptych");

        without.java("-jar", "target/app.jar");
        String printed = with.java("-jar", "target/app.jar");

        List<String> report = Files.readAllLines(with.folder().resolve("report.txt"));
        assertThat(report)
                .containsExactlyElementsOf(Files.readAllLines(without.folder().resolve("report.txt")))
                .contains(
                        "bean dataSource", "off org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration");
        assertThat(report.contains("bean dispatcherServlet")).isEqualTo(isWeb);
        assertThat(printed)
                .contains("proxied true", "rolled back 500", "booked 200 {\"cents\":5}", "validated 400", "guarded 401")
                .contains("JAX-RS 202 {\"grams\":7,\"sent\":\"31.12.2026\"}")
                .containsPattern("JSON-RPC 200 .*\"result\":5")
                .containsPattern("JAX-WS 200 .*<return>42</return>")
                .containsPattern("\nSOAP 200 .*Arthur Dent")
                .containsPattern("OpenAPI 200 .*Arthur Dent")
                .containsPattern("WSDL 200 .*Arthur Dent");
    }

    @Test
    void theSpringBootExampleDoesWhatItsReadmeSays() throws IOException {
        Path jar =
                SeparateProject.copyOf("examples/spring-boot").build().folder().resolve("target/stock.jar");
        String take =
                "{\"items\": [{\"product\": \"Tea\", \"quantity\": 1}, {\"product\": \"Coffee\", \"quantity\": %d}]}";

        // The harness appends the options of serve, which the shell drops.
        try (Server server = Server.builder()
                .launcher(
                        "sh",
                        "-c",
                        "exec \"$0\" -jar \"$1\" --gateway.port=0",
                        SeparateProject.javaProgram(),
                        jar.toString())
                .start()) {
            server.anonymous()
                    .json("POST", "/rest/stock/take", take.formatted(1))
                    .expect(401);
            server.admin().json("POST", "/rest/stock/take", take.formatted(9)).expect(409);
            server.admin().json("POST", "/rest/stock/take", take.formatted(3)).expect(204);

            assertThat(server.anonymous().get("/rpc?action=stock.getItems").text())
                    .isEqualTo("{\"result\":[{\"product\":\"Tea\",\"quantity\":9}]}");
        }
    }
}
