package dev.triptych.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.triptych.catalog.SetupException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.bc.BcPEMDecryptorProvider;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8DecryptorProviderBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.util.encoders.DecoderException;

/** Reads PEM files with Bouncy Castle, since the JDK knows only one of the forms in which keys come. */
public final class PemFiles {
    private PemFiles() {}

    /**
     * Reads a certificate chain and its key.
     *
     * @param section where the configuration names them, such as {@code tls}
     * @throws SetupException if they cannot be read, or do not belong together
     */
    public static KeyManager[] keyManagers(Path certificates, Path key, char[] password, String section) {
        List<X509Certificate> chain = certificates(certificates, section + ".certificate");
        try {
            PrivateKey privateKey = key(key, password, section);
            if (!belongTogether(privateKey, chain.get(0).getPublicKey())) {
                throw new SetupException(
                        section + ".key: " + key + " is not the key of the first certificate in " + certificates);
            }
            KeyStore store = emptyStore();
            store.setKeyEntry("triptych", privateKey, password, chain.toArray(X509Certificate[]::new));
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            return keys.getKeyManagers();
        } catch (IOException | GeneralSecurityException unusable) {
            throw cannotUse(section + ".key", key, unusable);
        }
    }

    /**
     * Trusts the certificates in a file, and no others.
     *
     * @param setting the configuration's key for the file
     * @throws SetupException if there are none
     */
    public static TrustManager[] trustManagers(Path certificates, String setting) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate certificate : certificates(certificates, setting)) {
                store.setCertificateEntry("trusted-" + store.size(), certificate);
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust.getTrustManagers();
        } catch (IOException | GeneralSecurityException unusable) {
            throw cannotUse(setting, certificates, unusable);
        }
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }

    private static List<X509Certificate> certificates(Path file, String setting) {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            for (Object object : objects(file)) {
                if (object instanceof X509CertificateHolder certificate) {
                    chain.add(new JcaX509CertificateConverter().getCertificate(certificate));
                }
            }
        } catch (IOException | GeneralSecurityException unusable) {
            throw cannotUse(setting, file, unusable);
        }
        if (chain.isEmpty()) {
            throw new SetupException(setting + ": " + file + " holds no PEM certificate");
        }
        return chain;
    }

    private static PrivateKey key(Path file, char[] password, String section) throws IOException {
        for (Object object : objects(file)) {
            Object plain;
            try {
                plain = decrypted(object, password);
            } catch (IOException | OperatorCreationException | PKCSException wrong) {
                throw new SetupException(
                        section + ".key: " + file + " is encrypted, and " + section + ".password does not open it");
            }
            if (plain instanceof PEMKeyPair pair) {
                plain = pair.getPrivateKeyInfo();
            }
            if (plain instanceof PrivateKeyInfo key) {
                return new JcaPEMKeyConverter()
                        .setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC")
                        .getPrivateKey(key);
            }
        }
        throw new SetupException(section + ".key: " + file + " holds no PEM private key");
    }

    private static Object decrypted(Object object, char[] password)
            throws IOException, OperatorCreationException, PKCSException {
        if (object instanceof PEMEncryptedKeyPair pair) {
            return pair.decryptKeyPair(new BcPEMDecryptorProvider(password));
        }
        if (object instanceof PKCS8EncryptedPrivateKeyInfo key) {
            return key.decryptPrivateKeyInfo(new JceOpenSSLPKCS8DecryptorProviderBuilder()
                    .setProvider(new BouncyCastleProvider())
                    .build(password));
        }
        return object;
    }

    private static List<Object> objects(Path file) throws IOException {
        // PEM is ASCII, but Windows tools save it as UTF-16, or with a byte-order mark.
        String text = new String(Files.readAllBytes(file), ISO_8859_1).replaceAll("[^\\x01-\\x7F]", "");
        List<Object> objects = new ArrayList<>();
        try (PEMParser parser = new PEMParser(new StringReader(text))) {
            for (Object object = parser.readObject(); object != null; object = parser.readObject()) {
                objects.add(object);
            }
        } catch (DecoderException damaged) {
            throw new IOException("its base64 is damaged", damaged);
        }
        return objects;
    }

    /** A wrong key would otherwise show only as a failed handshake, at the other end. */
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

    private static SetupException cannotUse(String setting, Path file, Exception cause) {
        return new SetupException(setting + ": cannot use " + file + ": " + cause.getMessage());
    }
}
