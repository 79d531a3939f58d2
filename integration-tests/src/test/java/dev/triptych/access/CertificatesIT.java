package dev.triptych.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.harness.Client;
import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.UncheckedIOException;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;

/** Client certificates, and the reload of all that TLS reads. Each certificate here is its own authority. */
class CertificatesIT {
    private static final char[] PASSWORD = "changeit".toCharArray();
    private static final String CONFIG = """
            tls: {keystore: %s.p12, password: changeit}
            auth:
              certificates: {trust: ca.pem, users: {"cn=partner.example, o=Partner": 1}}
            """;

    private static KeyStore newIdentity(Path folder, String file, String subject) throws Exception {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        Command.run(
                        folder,
                        keytool,
                        "-genkeypair",
                        "-alias",
                        "it",
                        "-keyalg",
                        "EC",
                        "-dname",
                        subject,
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        file + ".p12",
                        "-storepass",
                        new String(PASSWORD))
                .output();
        return KeyStore.getInstance(folder.resolve(file + ".p12").toFile(), PASSWORD);
    }

    private static String pem(KeyStore identity) throws Exception {
        return "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder()
                        .encodeToString(identity.getCertificate("it").getEncoded()) + "\n-----END CERTIFICATE-----\n";
    }

    private static Http client(Server server, KeyStore trusted, KeyStore identity) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(trusted);
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(identity, PASSWORD);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return new Http(HttpClient.newBuilder().sslContext(context).build(), server.url(), Map.of());
    }

    @Test
    void aCertificateSignsInUntilAReloadWithdrawsIt() throws Exception {
        Server.Builder builder = Server.builder().config(CONFIG.formatted("first"));
        Path folder = builder.directory();
        KeyStore first = newIdentity(folder, "first", "CN=localhost");
        KeyStore partner = newIdentity(folder, "partner", "CN=partner.example,O=Partner");
        KeyStore unmapped = newIdentity(folder, "unmapped", "CN=other");
        KeyStore lookAlike = newIdentity(folder, "look-alike", "CN=partner.example,O=Partner");
        Project.write(folder.resolve("ca.pem"), pem(partner) + pem(unmapped));
        try (Server server = builder.start()) {
            Http certified = client(server, first, partner);
            assertThat(Client.all(certified))
                    .allSatisfy(client -> assertThat(
                                    client.call("getProfile").value().get("id").asInt())
                            .isEqualTo(1));
            for (Http stranger : List.of(client(server, first, null), client(server, first, unmapped))) {
                stranger.get("/rest/eight-ball").expect(200);
                stranger.get("/rest/users").expect(401);
            }
            Http untrusted = client(server, first, lookAlike);
            assertThatThrownBy(() -> untrusted.get("/rest/users")).isInstanceOf(UncheckedIOException.class);

            certified
                    .json("POST", "/rest/users", "{\"name\": \"Kim\", \"username\": \"kim\", \"password\": \"pw\"}")
                    .expect(201);
            assertThat(certified.basic("kim", "pw").get("/rest/users/profile").at("/name"))
                    .isEqualTo("Kim");
            certified.bearer("wrong").get("/rest/users").expect(401);
            certified
                    .header("Cookie", "triptych_token=stale")
                    .get("/rest/users")
                    .expect(200);
            certified
                    .header("Origin", "https://evil.example")
                    .send("DELETE", "/rest/users/2")
                    .expect(403);

            Project.write(folder.resolve("ca.pem"), "none");
            assertThat(certified.send("POST", "/admin/reload").expect(400).text())
                    .contains("holds no PEM certificate");
            KeyStore second = newIdentity(folder, "second", "CN=localhost");
            Project.write(folder.resolve("ca.pem"), pem(lookAlike));
            Project.write(folder.resolve("triptych.yaml"), CONFIG.formatted("second"));
            certified.send("POST", "/admin/reload").expect(200);

            certified.get("/rest/users").expect(401);
            client(server, second, lookAlike).get("/rest/users").expect(200);
        }
    }
}
