package dev.triptych.listener;

import dev.triptych.catalog.SetupException;
import dev.triptych.config.TlsSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.Certificate;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Makes the server's TLS context from a keystore or from PEM files. */
final class TlsContextFactory {
    private TlsContextFactory() {}

    static SSLContext context(TlsSettings settings) {
        char[] password = settings.password().toCharArray();
        try {
            KeyStore store = settings.key() == null
                    ? KeyStore.getInstance(settings.file().toFile(), password)
                    : fromPem(settings.file(), settings.key(), password);
            if (!hasKey(store)) {
                throw new SetupException("tls.keystore: " + settings.file() + " holds no private key");
            }
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException unusable) {
            throw new SetupException("tls: cannot use " + settings.file() + ": " + unusable.getMessage());
        }
    }

    private static boolean hasKey(KeyStore store) throws KeyStoreException {
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                return true;
            }
        }
        return false;
    }

    private static KeyStore fromPem(Path certificates, Path keyFile, char[] password)
            throws IOException, GeneralSecurityException {
        List<Certificate> chain = PemReader.certificates(certificates);
        PrivateKey key = PemReader.key(keyFile, password);
        if (!belongTogether(key, chain.get(0).getPublicKey())) {
            throw new SetupException(
                    "tls.key: " + keyFile + " is not the key of the first certificate in " + certificates);
        }
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("triptych", key, password, chain.toArray(Certificate[]::new));
        return store;
    }

    /** A wrong key would otherwise show only as a failed handshake, in the client. */
    private static boolean belongTogether(PrivateKey key, PublicKey published) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        byte[] proof = signature.sign();
        try {
            signature.initVerify(published);
            return signature.verify(proof);
        } catch (InvalidKeyException | SignatureException ofAnotherKind) {
            return false;
        }
    }
}
