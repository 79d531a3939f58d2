package dev.triptych.listener;

import dev.triptych.catalog.SetupException;
import dev.triptych.config.TlsSettings;
import dev.triptych.tls.PemFiles;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.util.Collections;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Makes the server's TLS context from a keystore or from PEM files. */
final class TlsContextFactory {
    private TlsContextFactory() {}

    /** @param clients those whose certificates are accepted; null if none is asked for */
    static SSLContext context(TlsSettings settings, @Nullable ClientCertificates clients) {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keyManagers(settings), clients == null ? null : clients.trustManagers(), null);
            return context;
        } catch (IOException | GeneralSecurityException unusable) {
            throw new SetupException("tls: cannot use " + settings.file() + ": " + unusable.getMessage());
        }
    }

    private static KeyManager[] keyManagers(TlsSettings settings) throws IOException, GeneralSecurityException {
        char[] password = settings.password().toCharArray();
        if (settings.key() != null) {
            return PemFiles.keyManagers(settings.file(), settings.key(), password, "tls");
        }
        KeyStore store = KeyStore.getInstance(settings.file().toFile(), password);
        if (!hasKey(store)) {
            throw new SetupException("tls.keystore: " + settings.file() + " holds no private key");
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, password);
        return keys.getKeyManagers();
    }

    private static boolean hasKey(KeyStore store) throws KeyStoreException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                return true;
            }
        }
        return false;
    }
}
