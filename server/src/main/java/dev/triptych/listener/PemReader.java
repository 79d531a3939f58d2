package dev.triptych.listener;

import dev.triptych.catalog.SetupException;
import dev.triptych.http.MalformedBodyException;
import dev.triptych.http.MediaType;
import dev.triptych.http.RequestBody;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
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

/** Reads PEM files with Bouncy Castle, since the JDK knows only one of the forms in which keys come. */
final class PemReader {
    private PemReader() {}

    static List<Certificate> certificates(Path file) throws IOException, GeneralSecurityException {
        List<Certificate> chain = new ArrayList<>();
        for (Object object : objects(file)) {
            if (object instanceof X509CertificateHolder certificate) {
                chain.add(new JcaX509CertificateConverter().getCertificate(certificate));
            }
        }
        if (chain.isEmpty()) {
            throw new SetupException("tls.certificate: " + file + " holds no PEM certificate");
        }
        return chain;
    }

    static PrivateKey key(Path file, char[] password) throws IOException {
        for (Object object : objects(file)) {
            Object plain = decrypted(object, password, file);
            if ((plain instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : plain) instanceof PrivateKeyInfo key) {
                return new JcaPEMKeyConverter()
                        .setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC")
                        .getPrivateKey(key);
            }
        }
        throw new SetupException("tls.key: " + file + " holds no PEM private key");
    }

    private static Object decrypted(Object object, char[] password, Path file) {
        try {
            if (object instanceof PEMEncryptedKeyPair pair) {
                return pair.decryptKeyPair(new BcPEMDecryptorProvider(password));
            }
            return object instanceof PKCS8EncryptedPrivateKeyInfo key
                    ? key.decryptPrivateKeyInfo(new JceOpenSSLPKCS8DecryptorProviderBuilder()
                            .setProvider(new BouncyCastleProvider())
                            .build(password))
                    : object;
        } catch (IOException | OperatorCreationException | PKCSException wrong) {
            throw new SetupException("tls.key: " + file + " is encrypted, and tls.password does not open it");
        }
    }

    private static List<Object> objects(Path file) throws IOException {
        List<Object> objects = new ArrayList<>();
        try (PEMParser parser =
                new PEMParser(new StringReader(new RequestBody(Files.readAllBytes(file), MediaType.NONE).text()))) {
            for (Object object = parser.readObject(); object != null; object = parser.readObject()) {
                objects.add(object);
            }
        } catch (MalformedBodyException binary) {
            throw new SetupException("tls: " + file + " is not a PEM file");
        }
        return objects;
    }
}
