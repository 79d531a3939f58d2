package dev.triptych.soap;

import jakarta.xml.bind.annotation.XmlAnyElement;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import jakarta.xml.bind.annotation.XmlValue;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/** The parts of a WS-Security header that are understood, as JAXB binds them. */
@XmlRootElement(name = "Security", namespace = SecurityHeader.WSSE)
final class SecurityHeader {
    static final String WSSE = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd";
    static final String WSU = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd";

    private static final Duration LIFETIME = Duration.ofMinutes(5);
    private static final DateTimeFormatter MILLISECONDS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
    private static final JaxbBinding<SecurityHeader> BINDING = new JaxbBinding<>(SecurityHeader.class);

    @XmlElement(name = "Timestamp", namespace = WSU)
    List<Timestamp> timestamps = new ArrayList<>();

    @XmlElement(name = "UsernameToken", namespace = WSSE)
    List<UsernameToken> tokens = new ArrayList<>();

    @XmlAnyElement
    List<Element> others = new ArrayList<>();

    static SecurityHeader read(Element header) {
        return BINDING.read(header);
    }

    /** The header of a reply, which holds only a timestamp. */
    static Element stamped(Instant now) {
        Timestamp timestamp = new Timestamp();
        timestamp.id = "timestamp";
        timestamp.created = MILLISECONDS.format(now);
        timestamp.expires = MILLISECONDS.format(now.plus(LIFETIME));
        SecurityHeader header = new SecurityHeader();
        header.timestamps.add(timestamp);
        return BINDING.write(header);
    }

    @XmlType(propOrder = {"created", "expires"})
    static final class Timestamp {
        @XmlAttribute(name = "Id", namespace = WSU)
        @Nullable
        String id;

        @XmlElement(name = "Created", namespace = WSU)
        @Nullable
        String created;

        @XmlElement(name = "Expires", namespace = WSU)
        @Nullable
        String expires;
    }

    static final class UsernameToken {
        @XmlElement(name = "Username", namespace = WSSE)
        @Nullable
        String username;

        @XmlElement(name = "Password", namespace = WSSE)
        @Nullable
        Password password;
    }

    static final class Password {
        @XmlAttribute(name = "Type")
        @Nullable
        String type;

        @XmlValue
        String text = "";
    }
}
