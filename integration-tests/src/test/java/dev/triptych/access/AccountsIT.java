package dev.triptych.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import dev.triptych.harness.Together;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tokens, roles and passwords. */
class AccountsIT {
    private final Server server = Server.shared();

    private Http admin() {
        return server.admin();
    }

    private String create(String username, String role) {
        return admin().json(
                        "POST",
                        "/rest/users",
                        "{\"name\": \"N\", \"username\": \"" + username + "\", \"password\": \"pw\", \"role\": \""
                                + role + "\"}")
                .expect(201)
                .at("/link");
    }

    private Answer login(String username, String password) {
        return server.anonymous()
                .post(
                        "/rest/login",
                        "application/x-www-form-urlencoded",
                        "username=" + username + "&password=" + password);
    }

    private Http signedIn(String username) {
        return server.anonymous().bearer(login(username, "pw").expect(200).at("/token"));
    }

    @ParameterizedTest
    @EnumSource
    void aTokenWorksUntilLogout(Client.Protocol protocol) {
        String username = "token-" + protocol;
        create(username, "user");
        Client stranger = new Client(protocol, server.anonymous());
        stranger.call("login", "{\"username\": \"" + username + "\", \"password\": \"wrong\"}")
                .expectError("unauthenticated");
        JsonNode issued = stranger.call("login", "{\"username\": \"" + username + "\", \"password\": \"pw\"}")
                .value();
        Client user = new Client(
                protocol, server.anonymous().bearer(issued.get("token").asText()));

        assertThat(Instant.parse(issued.get("expires_at").asText())).isAfter(Instant.now());
        assertThat(user.call("updateProfile", "{\"profile\": {\"name\": \"Mine\", \"age\": 3}}")
                        .value()
                        .get("username")
                        .asText())
                .isEqualTo(username);
        user.call("logout").value();
        user.call("getProfile").expectError("unauthenticated").answer().expect(401);
        assertThat(server.log()).doesNotContain(issued.get("token").asText());
    }

    @Test
    void theCookieIsHiddenFromScriptsAndOtherSites() {
        create("cookie", "user");
        String setCookie = login("cookie", "pw").header("Set-Cookie");
        Http browser =
                server.anonymous().header("Cookie", "other=1; " + setCookie.substring(0, setCookie.indexOf(';')));

        assertThat(setCookie).contains("HttpOnly", "SameSite=Strict");
        assertThat(browser.get("/rest/users/profile").at("/username")).isEqualTo("cookie");
        assertThat(browser.send("POST", "/rest/logout").expect(204).header("Set-Cookie"))
                .contains("Max-Age=0");
        browser.get("/rest/users/profile").expect(401);
        browser.get("/rest/eight-ball").expect(200);
    }

    @Test
    void aPasswordChangeEndsTokensAndCachedPasswords() {
        create("changer", "user");
        Http token = signedIn("changer");
        Http basic = server.anonymous().basic("CHANGER", "pw");

        assertThat(basic.json(
                                "PUT",
                                "/rest/users/profile/password",
                                "{\"current_password\": \"no\", \"new_password\": \"new\"}")
                        .expect(400)
                        .at("/errors/0/field"))
                .isEqualTo("current_password");
        basic.json("PUT", "/rest/users/profile/password", "{\"current_password\": \"pw\", \"new_password\": \"nëw\"}")
                .expect(204);

        token.get("/rest/users/profile").expect(401);
        basic.get("/rest/users/profile").expect(401);
        server.anonymous().basic("changer", "nëw").get("/rest/users/profile").expect(200);
    }

    @Test
    void aRoleChangeAndADeletionHoldAtOnceEvenInsideABatch() {
        String link = create("demoted", "admin");
        String id = link.substring(link.lastIndexOf('/') + 1);
        Http user = signedIn("demoted");

        Answer batch = user.json("POST", "/rpc", """
                [{"jsonrpc": "2.0", "id": 1, "method": "patchUser", "params": [ID, {"role": "user"}]},
                 {"jsonrpc": "2.0", "id": 2, "method": "patchUser", "params": [ID, {"role": "admin"}]}]""".replace("ID", id));

        assertThat(batch.at("/0/result/role")).isEqualTo("user");
        assertThat(batch.at("/1/error/code")).isEqualTo("403");
        user.json(
                        "POST",
                        "/rest",
                        "{\"__query\": [\"/users/1\", {\"method\": \"DELETE\", \"path\": \"/users/" + id + "\"}]}")
                .expect(403);
        admin().send("DELETE", link).expect(200);
        user.get("/rest/users/profile").expect(401);
    }

    @Test
    void aRoleIsRenamedWithItsUsersAndNotDeletedFromUnderThem() {
        String role = admin().json("POST", "/rest/roles", "{\"name\": \"auditor\"}")
                .expect(201)
                .at("/link");
        String user = create("auditing", "auditor");

        admin().json("POST", "/rest/roles", "{\"name\": \"Auditor\"}").expect(409);
        admin().json("PUT", role, "{\"name\": \"inspector\", \"description\": \"Looks\"}")
                .expect(204);
        assertThat(signedIn("auditing").get("/rest/roles?search=Looks").at("/data/0/name"))
                .isEqualTo("inspector");
        assertThat(admin().get(user).at("/role")).isEqualTo("inspector");
        signedIn("auditing").send("DELETE", role).expect(403);
        admin().send("DELETE", role).expect(409);
        admin().send("DELETE", "/rest/roles/1").expect(409);
        admin().send("DELETE", user).expect(200);
        assertThat(admin().send("DELETE", role).at("/success")).isEqualTo("true");
    }

    @Test
    void ifMatchLetsNoConcurrentUpdateGetLost() {
        String link = admin().json("POST", "/rest/users", "{\"name\": \"Counter\", \"age\": 0}")
                .at("/link");

        Together.run(8, thread -> {
            for (int done = 0; done < 5; ) {
                Answer read = admin().get(link);
                Answer write = admin().header("If-Match", read.header("ETag"))
                        .send("PATCH", link + "?age=" + (read.json().get("age").asInt() + 1));
                done += write.status() == 412 ? 0 : write.expect(200).status() / 200;
            }
            return thread;
        });

        assertThat(admin().get(link).at("/age")).isEqualTo("40");
    }

    @Test
    void ofManyWhoWantOneNameOneGetsItAndTheCountStaysRight() {
        int before =
                admin().get("/rest/users?limit=1").json().get("total_count").asInt();

        List<Integer> statuses = Together.run(
                16,
                thread -> admin().json(
                                "POST",
                                "/rest/users",
                                "{\"name\": \"Racer\", \"username\": \"racer" + thread % 4 + "\"}")
                        .status());

        assertThat(statuses)
                .containsOnly(201, 409)
                .filteredOn(status -> status == 201)
                .hasSize(4);
        assertThat(admin().get("/rest/users?limit=1").json().get("total_count").asInt())
                .isEqualTo(before + 4);
    }
}
