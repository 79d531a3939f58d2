package dev.triptych.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.googlecode.jsonrpc4j.JsonRpcClientException;
import com.googlecode.jsonrpc4j.JsonRpcHttpClient;
import com.googlecode.jsonrpc4j.JsonRpcMethod;
import com.googlecode.jsonrpc4j.JsonRpcParam;
import com.googlecode.jsonrpc4j.ProxyUtil;
import dev.triptych.harness.Http;
import dev.triptych.harness.Json;
import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.PasswordAuthentication;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Java's REST and JSON-RPC clients, with their default headers. */
class JavaClientsIT {
    private static final JsonNode SAMPLE = Json.parse(Project.read(Programs.CLIENTS.resolve("web/sample.json")));
    private static final String BASIC =
            "Basic " + Base64.getEncoder().encodeToString(("admin:" + Server.ADMIN_PASSWORD).getBytes(UTF_8));

    private final Server server = Server.shared();

    public interface Gateway {
        BigDecimal addTwoNumbers(BigDecimal a, BigDecimal b);

        Map<String, Object> createUser(@JsonRpcParam("user") Map<String, Object> user);

        @JsonRpcMethod("types.echo")
        JsonNode echo(JsonNode sample);

        @JsonRpcMethod("types.doNothing")
        void doNothing();
    }

    private Gateway proxy(Map<String, String> headers) throws MalformedURLException {
        JsonRpcHttpClient client = new JsonRpcHttpClient(
                new ObjectMapper(), URI.create(server.url() + "/rpc").toURL(), headers);
        return ProxyUtil.createClientProxy(getClass().getClassLoader(), Gateway.class, client);
    }

    @Test
    void jsonrpc4jsProxyWorks() throws IOException {
        Gateway anyone = proxy(Map.of());
        Gateway admin = proxy(Map.of("Authorization", BASIC));

        anyone.doNothing();
        assertThat(anyone.addTwoNumbers(new BigDecimal("0.1"), new BigDecimal("0.2")))
                .isEqualTo("0.3");
        assertThat(anyone.echo(SAMPLE)).hasToString(SAMPLE.toString());
        assertThat(admin.createUser(Map.of("name", "Zoë"))).containsEntry("name", "Zoë");
        assertThatThrownBy(() -> admin.createUser(Map.of("name", "X", "age", 201)))
                .isInstanceOfSatisfying(
                        JsonRpcClientException.class,
                        error -> assertThat(
                                        error.getData().at("/errors/0/field").asText())
                                .isEqualTo("age"));
        assertThatThrownBy(() -> anyone.createUser(Map.of("name", "X")))
                .isInstanceOfSatisfying(
                        JsonRpcClientException.class,
                        error -> assertThat(error.getCode()).isEqualTo(401));
    }

    @Test
    void httpUrlConnectionGetsJsonAndAnswersTheChallenge() throws IOException {
        assertThat(Json.parse(byConnection("/rest/types/echo", SAMPLE.toString())))
                .isEqualTo(SAMPLE);
        assertThat(byConnection("/rest/users", "name=Zo%C3%AB")).contains("\"name\":\"Zoë\"");
        assertThat(byConnection("/rest/users", "name=X&age=201")).contains("\"code\":\"invalid\"");
    }

    private String byConnection(String path, String body) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) URI.create(server.url() + path).toURL().openConnection();
        connection.setAuthenticator(admin());
        connection.setDoOutput(true);
        connection.getOutputStream().write(body.getBytes(UTF_8));
        return new String(
                (connection.getResponseCode() < 400 ? connection.getInputStream() : connection.getErrorStream())
                        .readAllBytes(),
                UTF_8);
    }

    @Test
    void httpClientOffersHttp2AndAnswersTheChallenge() {
        Http http = new Http(HttpClient.newBuilder().authenticator(admin()).build(), server.url(), Map.of());

        assertThat(http.json("POST", "/rest/types/echo", SAMPLE.toString()).json())
                .isEqualTo(SAMPLE);
        assertThat(http.json("POST", "/rest/users", "{\"name\": \"Zoë\"}")
                        .expect(201)
                        .at("/name"))
                .isEqualTo("Zoë");
        assertThat(http.json("POST", "/rest/users", "{}").expect(400).at("/errors/0/field"))
                .isEqualTo("name");
    }

    @ParameterizedTest
    @CsvSource({"Java HttpClient, {\"result\":5}", "jsonrpc4j, 5", "Apache XML-RPC, 5.0"})
    void eachSnippetRuns(String heading, String expected) {
        Path folder = Project.scratch("snippet");
        Project.write(folder.resolve("Example.java"), Programs.snippet(heading, "java"));

        assertThat(Programs.run(folder, Programs.jdk("java", "Example.java"))).isEqualToIgnoringNewLines(expected);
    }

    private static java.net.Authenticator admin() {
        return new java.net.Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return new PasswordAuthentication("admin", Server.ADMIN_PASSWORD.toCharArray());
            }
        };
    }
}
