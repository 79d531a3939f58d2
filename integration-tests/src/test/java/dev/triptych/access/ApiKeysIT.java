package dev.triptych.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import dev.triptych.harness.Together;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ApiKeysIT {
    private final Server server = Server.shared();

    private record Partner(String id, String name, Http http) {}

    private Partner newPartner() {
        String name = "partner-" + UUID.randomUUID();
        String id = server.admin()
                .json(
                        "POST",
                        "/rest/users",
                        "{\"name\": \"Partner\", \"username\": \"" + name + "\", \"password\": \"pw\"}")
                .at("/id");
        return new Partner(id, name, server.anonymous().basic(name, "pw"));
    }

    private static Answer newKey(Http http) {
        return http.json("POST", "/rest/api-keys", "{\"name\": \"erp\"}").expect(201);
    }

    @Test
    void aKeyIsMadeUsedListedAndRevokedOnEveryProtocol() {
        Partner partner = newPartner();
        for (Client owner : Client.all(partner.http())) {
            JsonNode made = owner.call("createApiKey", "{\"user_id\": " + partner.id() + ", \"name\": \"erp\"}")
                    .value();
            String key = made.get("key").asText();
            assertThat(key).matches("tri_[\\w-]{43}");
            for (Http http :
                    List.of(server.anonymous().bearer(key), server.anonymous().header("X-API-Key", key))) {
                Client program = new Client(owner.protocol(), http);
                assertThat(program.call("getProfile").value().get("username").asText())
                        .isEqualTo(partner.name());
                program.call("deleteUser", "{\"id\": 1}").expectError("forbidden");
                program.call("createApiKey", "{\"name\": \"more\"}").expectError("forbidden");
                program.call("listApiKeys").expectError("forbidden");
                program.call("deleteApiKey", "{\"id\": " + made.get("id") + "}").expectError("forbidden");
            }
            JsonNode listed = owner.call("listApiKeys").value();
            assertThat(listed.findValuesAsText("name")).containsExactly("erp");
            assertThat(listed.toString() + server.log()).doesNotContain(key);
            assertThat(owner.call("deleteApiKey", "{\"id\": " + made.get("id") + "}")
                            .value()
                            .get("success")
                            .asBoolean())
                    .isTrue();
            new Client(owner.protocol(), server.anonymous().bearer(key))
                    .call("getProfile")
                    .expectError("unauthenticated");
        }
    }

    @Test
    void onlyAnAdminManagesAnothersKeysAndTheyGoWithTheirUser() {
        Partner partner = newPartner();
        Http other = newPartner().http();
        String forPartner = "{\"user_id\": " + partner.id() + ", \"name\": \"erp\"}";
        other.json("POST", "/rest/api-keys", forPartner).expect(403);
        Answer made = server.admin().json("POST", "/rest/api-keys", forPartner).expect(201);
        other.get("/rest/api-keys?user_id=" + partner.id()).expect(403);
        assertThat(other.get("/rest/api-keys").at("/total_count")).isEqualTo("0");
        other.send("DELETE", "/rest/api-keys/" + made.at("/id")).expect(403);
        assertThat(server.admin().get("/rest/api-keys?user_id=" + partner.id()).at("/total_count"))
                .isEqualTo("1");

        Http program = server.anonymous().bearer(made.at("/key"));
        server.admin()
                .send("PATCH", "/rest/users/" + partner.id() + "?clear=password")
                .expect(200);
        program.get("/rest/users/profile").expect(200);
        server.admin().send("DELETE", "/rest/users/" + partner.id()).expect(200);
        server.admin()
                .json(
                        "POST",
                        "/rest/users",
                        "{\"id\": " + partner.id() + ", \"name\": \"Heir\", \"username\": \"" + partner.name() + "\"}")
                .expect(201);
        program.get("/rest/users/profile").expect(401);
    }

    @Test
    void authorizationWinsAndOtherValuesOfTheHeaderAreIgnored() {
        String key = newKey(newPartner().http()).at("/key");
        assertThat(server.admin()
                        .header("X-API-Key", key)
                        .get("/rest/users/profile")
                        .at("/id"))
                .isEqualTo("1");
        server.anonymous()
                .bearer("wrong")
                .header("X-API-Key", key)
                .get("/rest/users/profile")
                .expect(401);
        server.anonymous()
                .header("X-API-Key", "of-another-gateway")
                .get("/rest/eight-ball")
                .expect(200);
        server.anonymous()
                .header("X-API-Key", "tri_wrong")
                .get("/rest/eight-ball")
                .expect(401);
    }

    @Test
    void aKeyExpires() {
        Http owner = newPartner().http();
        owner.json("POST", "/rest/api-keys", "{\"name\": \"old\", \"expires_at\": \"2020-01-01T00:00:00Z\"}")
                .expect(400);
        String key = owner.json(
                        "POST",
                        "/rest/api-keys",
                        "{\"name\": \"brief\", \"expires_at\": \""
                                + Instant.now().plusSeconds(8) + "\"}")
                .expect(201)
                .at("/key");
        Together.until(
                "the key has expired",
                () -> server.anonymous().bearer(key).get("/rest/users/profile").status() == 401);
    }

    @Test
    void callersWhoComeTogetherAreEachThemselves() {
        List<Partner> partners =
                IntStream.range(0, 5).mapToObj(i -> newPartner()).toList();
        List<String> secrets = new ArrayList<>();
        for (Partner partner : partners) {
            secrets.add(newKey(partner.http()).at("/key"));
            secrets.add(server.anonymous()
                    .json("POST", "/rest/login", "{\"username\": \"" + partner.name() + "\", \"password\": \"pw\"}")
                    .at("/token"));
        }
        List<Set<String>> seen = Together.run(
                secrets.size(),
                i -> IntStream.range(0, 30)
                        .mapToObj(call -> server.anonymous()
                                .bearer(secrets.get(i))
                                .get("/rest/users/profile")
                                .at("/id"))
                        .collect(Collectors.toSet()));
        assertThat(seen)
                .isEqualTo(IntStream.range(0, secrets.size())
                        .mapToObj(i -> Set.of(partners.get(i / 2).id()))
                        .toList());
    }
}
