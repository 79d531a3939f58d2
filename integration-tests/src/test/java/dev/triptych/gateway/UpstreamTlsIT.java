package dev.triptych.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.triptych.harness.Command;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;

class UpstreamTlsIT {
    private static final String PASSWORD = "changeit";

    @Test
    void eachSideMustKnowTheOthersCertificate() throws IOException, GeneralSecurityException {
        Server.Builder builder = Server.builder();
        HttpsServer upstream = demandingCertificates(keyPair(builder.directory()));
        String config = """
                services:
                  both: {C, url: "https://127.0.0.1:P", upstream: {tls: {trust: cert.pem, certificate: cert.pem, key: key.pem}}}
                  nameless: {C, url: "https://127.0.0.1:P", upstream: {tls: {trust: cert.pem}}}
                  wary: {C, url: "https://127.0.0.1:P", upstream: {tls: {certificate: cert.pem, key: key.pem}}}
                  misnamed: {C, url: "https://localhost:P", upstream: {tls: {trust: cert.pem, certificate: cert.pem, key: key.pem}}}
                """.replace(":P", ":" + upstream.getAddress().getPort())
                .replace("{C,", "{access: public, openapi: " + OpenApiIT.CONTRACTS.resolve("shop.yaml") + ",");
        try (Server server = builder.config(config).start()) {
            server.anonymous().get("/rest/both/orders/secret").expect(204);
            server.anonymous().get("/rest/nameless/orders/secret").expect(503);
            for (String service : List.of("wary", "misnamed")) {
                assertThat(server.anonymous()
                                .get("/rest/" + service + "/orders/secret")
                                .expect(503)
                                .text())
                        .contains("upstream.tls");
            }
        } finally {
            upstream.stop(0);
        }
    }

    /** One self-signed pair serves both sides. It is also written as cert.pem and key.pem. */
    private static KeyStore keyPair(Path folder) throws IOException, GeneralSecurityException {
        String keytool =
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
        String options =
                "-genkeypair -alias a -keyalg RSA -dname CN=test -ext san=ip:127.0.0.1 -keystore a.p12 -storepass "
                        + PASSWORD;
        Command.run(
                        folder,
                        Map.of(),
                        Stream.concat(Stream.of(keytool), Arrays.stream(options.split(" ", -1)))
                                .toList())
                .output();
        KeyStore store = KeyStore.getInstance(folder.resolve("a.p12").toFile(), PASSWORD.toCharArray());
        writePem(
                folder.resolve("cert.pem"),
                "CERTIFICATE",
                store.getCertificate("a").getEncoded());
        writePem(
                folder.resolve("key.pem"),
                "PRIVATE KEY",
                store.getKey("a", PASSWORD.toCharArray()).getEncoded());
        return store;
    }

    private static void writePem(Path file, String kind, byte[] bytes) {
        Project.write(
                file,
                "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(bytes)));
    }

    private static HttpsServer demandingCertificates(KeyStore store) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters demanding = context.getDefaultSSLParameters();
                demanding.setNeedClientAuth(true);
                parameters.setSSLParameters(demanding);
            }
        });
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        return server;
    }
}
