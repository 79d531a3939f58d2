package dev.triptych.listener;

import dev.triptych.config.CertificateSettings;
import dev.triptych.tls.PemFiles;
import io.undertow.server.ServerConnection;
import io.undertow.util.AttachmentKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import javax.security.auth.x500.X500Principal;
import org.jspecify.annotations.Nullable;

/** Finds the user whom a connection's certificate stands for. */
final class ClientCertificates {
    private static final long RECHECK_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final AttachmentKey<Verdict> VERDICT = AttachmentKey.create(Verdict.class);

    private record Verdict(
            ClientCertificates judge,
            long nanoTime,
            @Nullable Long userId) {}

    private final X509TrustManager trust;
    private final Map<X500Principal, Long> users;

    ClientCertificates(CertificateSettings settings) {
        this.trust = (X509TrustManager) PemFiles.trustManagers(settings.trust(), "auth.certificates.trust")[0];
        this.users = settings.users();
    }

    TrustManager[] trustManagers() {
        return new TrustManager[] {trust};
    }

    /** A connection or a resumed session can outlive a reload, and its certificate, so the handshake's word is not enough. */
    @Nullable
    Long userOf(ServerConnection connection) {
        Verdict verdict = connection.getAttachment(VERDICT);
        if (verdict == null || !equals(verdict.judge()) || System.nanoTime() - verdict.nanoTime() > RECHECK_NANOS) {
            verdict = new Verdict(this, System.nanoTime(), verifiedUser(connection.getSslSession()));
            connection.putAttachment(VERDICT, verdict);
        }
        return verdict.userId();
    }

    private @Nullable Long verifiedUser(@Nullable SSLSession session) {
        if (session == null) {
            return null;
        }
        try {
            X509Certificate[] chain = Arrays.stream(session.getPeerCertificates())
                    .map(X509Certificate.class::cast)
                    .toArray(X509Certificate[]::new);
            chain[0].checkValidity();
            trust.checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
            return users.get(chain[0].getSubjectX500Principal());
        } catch (SSLPeerUnverifiedException | CertificateException noneOrUntrusted) {
            return null;
        }
    }
}
