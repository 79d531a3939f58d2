package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.triptych.harness.Answer;
import dev.triptych.harness.Http;
import dev.triptych.harness.Json;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import dev.triptych.harness.SqlServer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A server that publishes one test's database, with two users and an issuer of JWTs. In JSON, ' stands for ". */
final class PublishedDatabase implements AutoCloseable {
    final String url;
    final Server server;
    final Http admin;

    /** The users with the ids 11 and 12. */
    final Http ann;

    final Http bob;

    private final ECKey issuer;

    /** In the services, ${DB} stands for the address that the server uses. */
    PublishedDatabase(String url, String servedUrl, String services) {
        this.url = url;
        try {
            issuer = new ECKeyGenerator(Curve.P_256).keyID("test").generate();
        } catch (JOSEException e) {
            throw new AssertionError(e);
        }
        Server.Builder builder = Server.builder().jvmOptions("-Xmx256m", "-Duser.timezone=Pacific/Chatham");
        Project.write(builder.directory().resolve("keys.json"), new JWKSet(issuer.toPublicJWK()).toString());
        server = builder.environment("DB", servedUrl)
                .environment("MEMBER_DB", servedUrl.replaceFirst("user=\\w+", "user=member"))
                .config(
                        "auth: {jwt: {issuer: test, audience: test, keys: keys.json}}\nlimits: {query-seconds: 4, chain-rows: 40}\nservices:\n"
                                + services.indent(2))
                .start();
        admin = server.admin();
        ann = user(11, "ann");
        bob = user(12, "bob");
    }

    private Http user(int id, String name) {
        send(
                        admin,
                        "POST",
                        "/users",
                        "{'id': %d, 'name': '%s', 'username': '%s', 'password': 'long enough'}"
                                .formatted(id, name, name))
                .expect(201);
        return server.anonymous().basic(name, "long enough");
    }

    /** A caller with no account here, whose JWT has this claim. */
    Http withClaim(String name, Object value) {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID("test").build(),
                new JWTClaimsSet.Builder()
                        .issuer("test")
                        .audience("test")
                        .subject("guest")
                        .expirationTime(java.util.Date.from(Instant.now().plusSeconds(3600)))
                        .claim(name, value)
                        .build());
        try {
            token.sign(new ECDSASigner(issuer));
        } catch (JOSEException e) {
            throw new AssertionError(e);
        }
        return server.anonymous().bearer(token.serialize());
    }

    void execute(String script) {
        SqlServer.execute(url, script);
    }

    String value(String query) {
        return SqlServer.value(url, query);
    }

    Answer get(String path) {
        return admin.get("/rest" + path);
    }

    Answer send(String method, String path, String json) {
        return send(admin, method, path, json);
    }

    static Answer send(Http caller, String method, String path, String json) {
        return json.isEmpty()
                ? caller.send(method, "/rest" + path)
                : caller.json(method, "/rest" + path, json.replace('\'', '"'));
    }

    static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }

    /** One field of each row in {@code data}. */
    static List<String> column(Answer answer, String field) {
        return answer.expect(200)
                .json()
                .get("data")
                .valueStream()
                .map(row -> row.get(field).asText())
                .toList();
    }

    /** Follows a query's cursor to its end. */
    List<JsonNode> walk(String query) {
        List<JsonNode> rows = new ArrayList<>();
        for (String after = ""; after != null; ) {
            Answer slice = get(query + "&after=" + after).expect(200);
            slice.json().get("data").forEach(rows::add);
            assertThat(rows).as("the rows of %s", query).hasSizeLessThan(500);
            after = slice.at("/next");
        }
        return rows;
    }

    @Override
    public void close() {
        server.close();
    }
}
