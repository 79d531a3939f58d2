package dev.triptych.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Answer;
import dev.triptych.harness.Client;
import dev.triptych.harness.Http;
import dev.triptych.harness.Server;
import dev.triptych.harness.Wire;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Other sites' pages, and proxies in front of the server. */
class OriginsIT {
    private static final String LISTED = "https://app.example.org";
    private static final String OTHER = "https://evil.example";
    private static final String NEW_USER = "{\"user\": {\"name\": \"Visitor\"}}";

    private static Server server;

    @BeforeAll
    static void start() {
        server = Server.builder().config("""
                cors: {origins: ["https://APP.example.org:443/"]}
                rpc: {get-writes: true}
                trusted-proxies: [127.0.0.1, 10.0.0.0/8]
                """).start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @EnumSource
    void onlyOwnAndListedOriginsMayWrite(Client.Protocol protocol) {
        Http admin = server.admin();
        for (Http foreign : List.of(
                admin.header("Origin", OTHER),
                admin.header("Origin", "null"),
                admin.header("Sec-Fetch-Site", "same-site"),
                admin.header("Sec-Fetch-Site", "cross-site").header("Origin", server.url()))) {
            new Client(protocol, foreign).call("createUser", NEW_USER).expectError("forbidden");
            new Client(protocol, foreign).call("getUser", "{\"id\": 1}").value();
        }
        for (Http welcome : List.of(
                admin.header("Origin", server.url()),
                admin.header("Sec-Fetch-Site", "same-origin"),
                admin.header("Sec-Fetch-Site", "cross-site").header("Origin", LISTED))) {
            new Client(protocol, welcome).call("createUser", NEW_USER).value();
        }
    }

    @Test
    void anImageOnAnotherSiteCannotWriteByGet() {
        String write = "/rpc?action=createUser&name=ByGet";
        Http browser = server.admin().header("User-Agent", "Mozilla/5.0").header("Accept-Language", "en");

        browser.header("Sec-Fetch-Site", "cross-site").get(write).expect(403);
        browser.header("Referer", OTHER + "/page").get(write).expect(403);
        browser.get(write).expect(403);
        server.admin().send("HEAD", write).expect(405);
        assertThat(server.admin().get("/rest/users?search=ByGet").at("/total_count"))
                .isEqualTo("0");
        browser.header("Referer", server.url() + "/page").get(write).expect(201);
        server.admin().get(write).expect(201);
    }

    @Test
    void aPreflightNeedsNoCredentialsAndErrorsCarryCorsHeaders() {
        Http page = server.anonymous().header("Origin", LISTED);
        Answer preflight = page.header("Access-Control-Request-Method", "DELETE")
                .header("Access-Control-Request-Headers", "authorization,if-match")
                .send("OPTIONS", "/rest/users/1")
                .expect(204);

        assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("authorization,if-match");
        assertThat(preflight.header("Access-Control-Allow-Methods")).contains("DELETE");
        for (Answer answer :
                List.of(preflight, page.get("/rest/users").expect(401), page.post("/soap", "text/xml", "<"))) {
            assertThat(answer.header("Access-Control-Allow-Origin")).isEqualTo(LISTED);
            assertThat(answer.header("Vary")).contains("Origin");
        }
        assertThat(server.anonymous()
                        .header("Origin", OTHER)
                        .get("/rest/eight-ball")
                        .header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void forwardedHeadersCountOnlyFromATrustedProxy() throws Exception {
        Http proxied = server.admin()
                .header("X-Forwarded-Proto", "https")
                .header("X-Forwarded-Host", "api.example.org")
                .header("X-Forwarded-Prefix", "/gateway/")
                .header("X-Forwarded-For", "192.0.2.66, 198.51.100.7, 10.1.2.3")
                .header("X-Request-Id", "from-the-proxy");

        assertThat(proxied.get("/rest/users/1").at("/link")).isEqualTo("https://api.example.org/gateway/rest/users/1");
        assertThat(proxied.get("/soap?wsdl").text()).contains("location=\"https://api.example.org/gateway/soap");
        assertThat(server.logContaining("id=from-the-proxy"))
                .contains("address=198.51.100.7")
                .doesNotContain("192.0.2.66");
        assertThat(server.admin()
                        .header("Forwarded", "for=\"[2001:db8::1]:80\";proto=https;host=b.example")
                        .get("/rest/users/1")
                        .at("/link"))
                .isEqualTo("https://b.example/rest/users/1");
        assertThat(Wire.askFrom(
                        "127.0.0.2",
                        server,
                        "GET /rest HTTP/1.1\r\nHost: direct\r\nX-Forwarded-Host: forged\r\nConnection: close\r\n\r\n"))
                .contains("http://direct/rest/users")
                .doesNotContain("forged");
    }
}
