package dev.triptych.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Client;
import dev.triptych.harness.Command;
import dev.triptych.harness.Http;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;

class TlsIT {
    private static final char[] PASSWORD = "changeit".toCharArray();

    private static Path keystore(Path folder, String algorithm) {
        Path file = folder.resolve(algorithm + ".p12");
        Command.run(
                        folder,
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "server",
                        "-keyalg",
                        algorithm,
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        file.toString(),
                        "-storepass",
                        new String(PASSWORD))
                .output();
        return file;
    }

    private static void writePem(Path file, String kind, byte[] bytes) {
        Project.write(
                file,
                "-----BEGIN " + kind + "-----\r\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\r\n-----END "
                        + kind + "-----\r\n");
    }

    private static Http trusting(KeyStore store, Server server) throws GeneralSecurityException {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return new Http(HttpClient.newBuilder().sslContext(context).build(), server.url(), Map.of());
    }

    @Test
    void aKeystoreServesEveryProtocolAndMakesTheCookieSecure() throws Exception {
        Server.Builder builder = Server.builder().config("tls: {keystore: RSA.p12, password: changeit}");
        KeyStore store =
                KeyStore.getInstance(keystore(builder.directory(), "RSA").toFile(), PASSWORD);
        try (Server server = builder.start()) {
            Http https = trusting(store, server);

            assertThat(Client.all(https))
                    .allSatisfy(client -> assertThat(
                                    client.call("thinkOfANumber").value().asInt())
                            .isEqualTo(42));
            assertThat(https.json(
                                    "POST",
                                    "/rest/login",
                                    "{\"username\": \"admin\", \"password\": \"" + Server.ADMIN_PASSWORD + "\"}")
                            .header("Set-Cookie"))
                    .endsWith("; Secure");
            assertThat(https.json("POST", "/rest/add-two-numbers", " ".repeat(300_000))
                            .status())
                    .isEqualTo(405);
        }
    }

    @Test
    void pemFilesServeUnderThePublicUrlAndAWrongKeyIsFoundAtOnce() throws Exception {
        Server.Builder builder = Server.builder()
                .config("tls: {certificate: cert.pem, key: key.pem}\npublic-url: https://api.example.org/base/");
        Path folder = builder.directory();
        KeyStore store = KeyStore.getInstance(keystore(folder, "EC").toFile(), PASSWORD);
        writePem(
                folder.resolve("cert.pem"),
                "CERTIFICATE",
                store.getCertificate("server").getEncoded());
        writePem(
                folder.resolve("key.pem"),
                "PRIVATE KEY",
                KeyPairGenerator.getInstance("EC")
                        .generateKeyPair()
                        .getPrivate()
                        .getEncoded());

        assertThat(Command.triptych(folder, "check").err()).contains("is not the key of the first certificate");

        writePem(
                folder.resolve("key.pem"),
                "PRIVATE KEY",
                store.getKey("server", PASSWORD).getEncoded());
        try (Server server = builder.start()) {
            assertThat(trusting(store, server).get("/rest").at("/links/users"))
                    .isEqualTo("https://api.example.org/base/rest/users");
        }
    }
}
