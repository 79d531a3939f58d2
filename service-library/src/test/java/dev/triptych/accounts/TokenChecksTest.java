package dev.triptych.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.Authentication;
import dev.triptych.call.Credentials;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.storage.OwnDatabase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** JWTs against a real issuer on loopback, and wrong tokens of any kind. */
class TokenChecksTest {
    private volatile ECKey published = newKey("first");
    private volatile boolean down;
    private final AtomicInteger fetches = new AtomicInteger();
    private HttpServer issuer;
    private Database database;
    private AccountManager accounts;

    private static ECKey newKey(String id) {
        try {
            return new ECKeyGenerator(Curve.P_256).keyID(id).generate();
        } catch (JOSEException failure) {
            throw new AssertionError(failure);
        }
    }

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        issuer = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        issuer.createContext("/", exchange -> {
            fetches.incrementAndGet();
            exchange.sendResponseHeaders(down ? 500 : 200, 0);
            exchange.getResponseBody()
                    .write(new JWKSet(published.toPublicJWK()).toString().getBytes(UTF_8));
            exchange.close();
        });
        issuer.start();
        URI keys = URI.create("http://127.0.0.1:" + issuer.getAddress().getPort() + "/");
        database = OwnDatabase.open(JdbcUrl.sqlite(folder.resolve("own.db")), Database.DEFAULT_TIMEOUT);
        accounts = new AccountManager(
                database,
                new AccountSettings(
                        Duration.ofDays(1), false, 1, new AccountSettings.Jwt("issuer", "us", keys, "roles")));
    }

    @AfterEach
    void stop() {
        issuer.stop(0);
        database.close();
    }

    private Authentication check(String token) {
        return accounts.authenticate(new Credentials.Token(token, false), "192.0.2.1");
    }

    private static String jwt(ECKey key, String type, String audience) throws JOSEException {
        SignedJWT jwt = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256)
                        .keyID(key.getKeyID())
                        .type(new JOSEObjectType(type))
                        .build(),
                new JWTClaimsSet.Builder()
                        .issuer("issuer")
                        .audience(audience)
                        .subject("ada")
                        .expirationTime(Date.from(Instant.now().plusSeconds(3600)))
                        .build());
        jwt.sign(new ECDSASigner(key));
        return jwt.serialize();
    }

    @Test
    void anAccessTokenMayHaveAnyOfItsTypesButNoOther() throws JOSEException {
        for (String type : List.of("JWT", "at+jwt", "application/at+jwt", "application/AT+JWT", "application/jwt")) {
            assertThat(check(jwt(published, type, "us"))).as(type).isNotNull();
        }
        assertThat(check(jwt(published, "logout+jwt", "us"))).isNull();
        assertThat(check(jwt(newKey("unknown"), "JWT", "others"))).isNull();
        assertThat(fetches).hasValue(1);
    }

    @Test
    void newKeysAreAcceptedAtOnceEvenUnderAnOldName() throws JOSEException {
        for (String id : List.of("first", "second", "third", "third")) {
            ECKey old = published;
            published = newKey(id);
            assertThat(check(jwt(published, "JWT", "us"))).as(id).isNotNull();
            assertThat(check(jwt(old, "JWT", "us"))).isNull();
        }
    }

    @Test
    void whileTheIssuerIsDownKnownKeysWorkAndOthersAreUnavailable() throws JOSEException {
        String token = jwt(published, "JWT", "us");
        down = true;
        for (int i = 0; i < 4; i++) {
            assertFails(token, ErrorCode.UNAVAILABLE);
        }
        down = false;
        assertThat(check(token)).isNotNull();
        down = true;
        assertThat(check(token)).isNotNull();
        assertFails(jwt(newKey("next"), "JWT", "us"), ErrorCode.UNAVAILABLE);
    }

    @Test
    void wrongTokensAreLimitedWhileRightOnesAndStaleCookiesPass() throws JOSEException {
        assertThat(check(jwt(published, "JWT", "us"))).isNotNull();
        assertThatThrownBy(() -> IntStream.range(0, 100).forEach(i -> check("wrong")))
                .hasMessageContaining("Too many wrong tokens");
        assertThatThrownBy(() -> IntStream.range(0, 9).forEach(i -> check("not.a.jwt")))
                .hasMessageContaining("Too many wrong tokens");
        assertThat(check(jwt(published, "JWT", "us"))).isNotNull();
        assertThat(accounts.authenticate(new Credentials.Token("stale", true), "192.0.2.1"))
                .isNull();
        assertThat(accounts.authenticate(new Credentials.Token("wrong", false), "192.0.2.2"))
                .isNull();
    }

    private void assertFails(String token, ErrorCode code) {
        assertThatThrownBy(() -> check(token))
                .isInstanceOfSatisfying(
                        ServiceException.class,
                        failure -> assertThat(failure.code()).isEqualTo(code));
    }
}
