package dev.triptych.wsdl.client;

import dev.triptych.upstream.UpstreamAuth;
import dev.triptych.wsdl.contract.MessagePart;
import dev.triptych.wsdl.xml.MessageWriter;
import dev.triptych.wsdl.xml.Namespaces;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/**
 * The SOAP headers that the configuration gives, each written once at start-up.
 *
 * @param fixed the XML of each header in {@code soap-headers}
 * @param undeclared those of them that no operation declares, and that therefore go with all
 * @param token the XML of the UsernameToken; null if there is none
 * @param timestamp whether the token goes with a timestamp
 */
public record GatewayHeaders(
        Map<QName, String> fixed,
        Set<QName> undeclared,
        @Nullable String token,
        boolean timestamp) {
    public static final QName SECURITY = new QName(Namespaces.SECURITY, "Security");

    private static final String WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-";
    private static final String UTILITY = WSS + "wssecurity-utility-1.0.xsd";
    private static final Duration LIFETIME = Duration.ofMinutes(5);

    public static String tokenOf(UpstreamAuth.UsernameToken auth) {
        return MessageWriter.fragment(out -> {
            out.start(new QName(Namespaces.SECURITY, "UsernameToken"));
            out.element(new QName(Namespaces.SECURITY, "Username"), auth.username());
            out.start(new QName(Namespaces.SECURITY, "Password"));
            out.attribute(new QName("Type"), WSS + "username-token-profile-1.0#PasswordText");
            out.text(auth.password());
            out.end();
            out.end();
        });
    }

    /** Whether the gateway writes headers of this name, so that no caller may. */
    public boolean replaces(QName header) {
        return fixed.containsKey(header) || (token != null && header.equals(SECURITY));
    }

    /** The XML of the fixed headers that go with a request that declares these. */
    public List<String> fixedFor(List<MessagePart> declared) {
        return fixed.entrySet().stream()
                .filter(header -> undeclared.contains(header.getKey())
                        || declared.stream().anyMatch(part -> part.element().equals(header.getKey())))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Writes the security header, if there is a token. */
    public void writeSecurity(MessageWriter out) throws XMLStreamException {
        if (token == null) {
            return;
        }
        out.start(SECURITY);
        if (timestamp) {
            Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
            out.start(new QName(UTILITY, "Timestamp"));
            out.element(new QName(UTILITY, "Created"), now.toString());
            out.element(new QName(UTILITY, "Expires"), now.plus(LIFETIME).toString());
            out.end();
        }
        out.raw(token);
        out.end();
    }

    @Override
    public String toString() {
        return fixed.keySet().toString();
    }
}
