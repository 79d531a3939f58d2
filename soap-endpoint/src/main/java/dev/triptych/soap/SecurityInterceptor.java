package dev.triptych.soap;

import dev.triptych.api.ErrorCode;
import dev.triptych.call.CallContext;
import dev.triptych.call.Credentials;
import dev.triptych.call.InvalidValueException;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.http.MalformedBodyException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import javax.xml.namespace.QName;
import org.apache.cxf.binding.soap.SoapHeader;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.interceptor.AbstractSoapInterceptor;
import org.apache.cxf.phase.Phase;
import org.w3c.dom.Element;

/** Takes credentials from a WS-Security UsernameToken, and holds a request to its Timestamp. */
final class SecurityInterceptor extends AbstractSoapInterceptor {
    private static final QName SECURITY = new QName(SecurityHeader.WSSE, "Security");

    /** How far a client's clock may run ahead. */
    private static final Duration SKEW = Duration.ofMinutes(5);

    SecurityInterceptor() {
        super(Phase.PRE_INVOKE);
    }

    @Override
    public Set<QName> getUnderstoodHeaders() {
        return Set.of(SECURITY);
    }

    @Override
    public void handleMessage(SoapMessage message) {
        SoapHeader header = message.hasHeaders() ? HeaderBlocks.find(message, SECURITY) : null;
        if (header == null) {
            return;
        }
        SoapExchange exchange = message.get(SoapExchange.class);
        CallContext context = exchange.request().context();
        context.aboutToBlock();
        SecurityHeader security = SecurityHeader.read((Element) header.getObject());
        if (security.tokens.size() > 1 || security.timestamps.size() > 1) {
            throw new MalformedBodyException("A Security header holds at most one UsernameToken and one Timestamp");
        }
        for (SecurityHeader.Timestamp timestamp : security.timestamps) {
            exchange.setTimestamped();
            requireCurrent(timestamp, Instant.now());
        }
        if (header.isMustUnderstand() && !security.others.isEmpty()) {
            throw refusal("The Security header holds "
                    + MessageText.quote(security.others.get(0).getLocalName())
                    + ", but only UsernameToken and Timestamp are supported");
        }
        security.tokens.forEach(token -> context.offer(credentials(token)));
    }

    private static Credentials credentials(SecurityHeader.UsernameToken token) {
        SecurityHeader.Password password = token.password;
        if (token.username == null || password == null) {
            throw refusal("A UsernameToken needs a Username and a Password, in the WS-Security namespace");
        }
        if (password.type != null && !password.type.strip().endsWith("PasswordText")) {
            throw refusal("A UsernameToken's Password must be of the type PasswordText: "
                    + "only hashes are stored, so a digest cannot be checked");
        }
        return new Credentials.Password(token.username.strip(), password.text);
    }

    private static void requireCurrent(SecurityHeader.Timestamp timestamp, Instant now) {
        String clock = "; the server's time is " + now.truncatedTo(ChronoUnit.SECONDS);
        if (timestamp.expires != null && !instant("Expires", timestamp.expires).isAfter(now)) {
            throw refusal("The Timestamp has expired" + clock);
        }
        if (timestamp.created != null && instant("Created", timestamp.created).isAfter(now.plus(SKEW))) {
            throw refusal("The Timestamp was created in the future" + clock);
        }
    }

    private static Instant instant(String name, String text) {
        try {
            return (Instant) ScalarParser.parse(ScalarType.DATE_TIME, text, 0);
        } catch (InvalidValueException bad) {
            throw new MalformedBodyException("The Timestamp's " + name + " " + bad.phrase());
        }
    }

    private static RequestRefusedException refusal(String message) {
        return new RequestRefusedException(ErrorCode.UNAUTHENTICATED, message);
    }
}
