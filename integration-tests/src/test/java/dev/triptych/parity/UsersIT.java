package dev.triptych.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Users and friends, the same on every protocol. */
class UsersIT {
    private final Server server = Server.shared();

    @Test
    void aUserPassesThroughAllFiveProtocolsAndSurvivesARestart() {
        Server.Builder builder = Server.builder();
        try (Server first = builder.start()) {
            assertThat(first.log())
                    .contains("/rest", "/soap", "/rpc", "Try: curl")
                    .doesNotContain(Server.ADMIN_PASSWORD);
            assertThat(first.url()).startsWith("http://127.0.0.1:");
            Http admin = first.admin();
            JsonNode created = new Client(Client.Protocol.SOAP, admin)
                    .call("createUser", "{\"user\": {\"name\": \"Zoë\", \"age\": 36}}")
                    .value();
            assertThat(created.get("id").asInt()).isEqualTo(2);
            assertThat(admin.get("/rest/users/2").at("/name")).isEqualTo("Zoë");
            new Client(Client.Protocol.JSON_RPC, admin)
                    .call("patchUser", "{\"id\": 2, \"changes\": {\"house\": \"Hill\"}}")
                    .value();
        }
        try (Server second = builder.start()) {
            JsonNode page = new Client(Client.Protocol.XML_RPC, second.admin())
                    .call("listUsers")
                    .value();
            assertThat(page.findValuesAsText("name")).containsExactly("Administrator", "Zoë");
            assertThat(page.at("/data/1/house").asText()).isEqualTo("Hill");
            assertThat(second.admin()
                            .send("POST", "/rpc?action=deleteUser&id=2")
                            .text())
                    .isEqualTo("{\"success\":true,\"deleted_id\":2}");
            second.admin().get("/rest/users/2").expect(404);
        }
    }

    @ParameterizedTest
    @EnumSource
    void replacingKeepsOnlyThePasswordAndTheRole(Client.Protocol protocol) {
        Client admin = new Client(protocol, server.admin());
        String username = "keeper-" + protocol;
        long id = create(
                admin,
                "\"username\": \"" + username + "\", \"password\": \"pw\", \"role\": \"admin\", \"house\": \"Old\"");

        admin.call(
                        "updateUser",
                        "{\"id\": " + id + ", \"user\": {\"name\": \"New\", \"username\": \"" + username + "\"}}")
                .value();

        JsonNode user = new Client(protocol, server.anonymous().basic(username, "pw"))
                .call("getProfile")
                .value();
        assertThat(user)
                .hasToString("{\"id\":" + id + ",\"name\":\"New\",\"username\":\"" + username
                        + "\",\"email\":null,\"house\":null,\"age\":null,\"role\":\"admin\"}");
    }

    @ParameterizedTest
    @EnumSource
    void aPatchChangesWhatItNamesAndClearEmpties(Client.Protocol protocol) {
        Client admin = new Client(protocol, server.admin());
        long id = create(admin, "\"house\": \"Old\", \"age\": 5");

        JsonNode cleared = admin.call(
                        "patchUser", "{\"id\": " + id + ", \"changes\": {\"name\": \"New\"}, \"clear\": [\"house\"]}")
                .value();
        JsonNode nulled = admin.call("patchUser", "{\"id\": " + id + ", \"changes\": {\"age\": null}}")
                .value();

        assertThat(cleared.toString()).contains("\"name\":\"New\"", "\"house\":null", "\"age\":5");
        assertThat(nulled.get("age").isNull())
                .as("nil changes nothing only in SOAP")
                .isEqualTo(!protocol.name().startsWith("SOAP"));
    }

    @ParameterizedTest
    @EnumSource
    void aRefusedUserIsNotStored(Client.Protocol protocol) {
        Client admin = new Client(protocol, server.admin());

        admin.call("createUser", "{\"user\": {\"name\": \"Refused\", \"age\": 201}}")
                .expectError("invalid", "age");
        admin.call("createUser", "{\"user\": {\"name\": \"Refused\", \"username\": \"ADMIN\"}}")
                .expectError("conflict", "username");

        assertThat(admin.call("listUsers", "{\"search\": \"name:Refused\"}")
                        .value()
                        .get("total_count")
                        .asInt())
                .isZero();
    }

    @ParameterizedTest
    @EnumSource
    void friendshipIsMutualAndEndsWithEitherUser(Client.Protocol protocol) {
        Client admin = new Client(protocol, server.admin());
        long ann = create(admin, "\"username\": \"ann-" + protocol + "\", \"password\": \"pw\"");
        long bob = create(admin, "\"age\": 1");
        long cat = create(admin, "\"age\": 2");
        Client asAnn = new Client(protocol, server.anonymous().basic("ann-" + protocol, "pw"));

        for (long friend : List.of(bob, bob, cat)) {
            asAnn.call("addFriend", pair(ann, friend)).value();
        }
        asAnn.call("addFriend", pair(bob, cat)).expectError("forbidden");
        assertThat(friends(asAnn, ann)).containsExactly(bob, cat);
        assertThat(friends(asAnn, bob)).containsExactly(ann);

        admin.call("removeFriend", pair(bob, ann)).value();
        assertThat(friends(asAnn, ann)).containsExactly(cat);
        assertThat(admin.call("deleteUser", "{\"id\": " + cat + "}")
                        .value()
                        .get("success")
                        .asBoolean())
                .isTrue();
        assertThat(friends(asAnn, ann)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void pagesAreSearchedAndSorted(Client.Protocol protocol) {
        Client admin = new Client(protocol, server.admin());
        for (int age : List.of(30, 10, 20)) {
            create(admin, "\"house\": \"Paged" + protocol + "\", \"age\": " + age);
        }

        JsonNode page = admin.call(
                        "listUsers",
                        "{\"page\": 2, \"limit\": 2, \"search\": \"house:Paged" + protocol + "\", \"sort\": \"-age\"}")
                .value();

        assertThat(page.findValuesAsText("age")).containsExactly("10");
        assertThat(page.toString()).endsWith("\"total_count\":3,\"limit\":2,\"page\":2}");
    }

    private static long create(Client admin, String fields) {
        return admin.call("createUser", "{\"user\": {\"name\": \"Someone\", " + fields + "}}")
                .value()
                .get("id")
                .asLong();
    }

    private static String pair(long id, long friend) {
        return "{\"id\": " + id + ", \"friend_id\": " + friend + "}";
    }

    private static List<Long> friends(Client client, long id) {
        return client.call("listFriends", "{\"id\": " + id + "}").value().findValues("id").stream()
                .map(JsonNode::asLong)
                .toList();
    }
}
