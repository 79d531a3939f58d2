package dev.triptych.classes.mapping;

import dev.triptych.catalog.ScalarType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Calendar;
import java.util.Currency;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.IllformedLocaleException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.function.Function;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import javax.xml.namespace.QName;

/** The scalars that older APIs and JAXB use. Few services need them, so they load apart from the common ones. */
final class PlatformScalars {
    private static final DatatypeFactory DATATYPES = DatatypeFactory.newDefaultInstance();
    private static final Map<Class<?>, TypeMapping> KNOWN = new HashMap<>();

    static {
        KNOWN.put(XMLGregorianCalendar.class, xmlCalendar("dateTime"));
        calendar(Calendar.class);
        calendar(GregorianCalendar.class);
        add(ScalarType.DATE, LocalDate.class, java.sql.Date.class, java.sql.Date::valueOf, java.sql.Date::toLocalDate);
        add(ScalarType.TIME, LocalTime.class, Time.class, Time::valueOf, Time::toLocalTime);
        add(ScalarType.DATE_TIME, Instant.class, Timestamp.class, Timestamp::from, Timestamp::toInstant);
        add(ScalarType.DECIMAL, BigDecimal.class, Number.class, number -> number, n -> new BigDecimal(n.toString()));
        add(ScalarType.BYTES, byte[].class, InputStream.class, ByteArrayInputStream::new, PlatformScalars::drain);

        text(CharSequence.class, text -> text, Object::toString, "");
        text(QName.class, QName::valueOf, Object::toString, "a name such as {urn:example}order");
        text(javax.xml.datatype.Duration.class, DATATYPES::newDuration, Object::toString, "a duration such as P1DT2H");
        text(URL.class, PlatformScalars::url, Object::toString, "a URL");
        text(Currency.class, Currency::getInstance, Object::toString, "a currency code such as EUR");
        text(Locale.class, PlatformScalars::locale, Locale::toLanguageTag, "a language tag such as en-GB");
        text(
                TimeZone.class,
                id -> TimeZone.getTimeZone(ZoneId.of(id)),
                TimeZone::getID,
                "a time zone such as Europe/Paris");
    }

    private PlatformScalars() {}

    static Optional<TypeMapping> of(Class<?> type) {
        return Optional.ofNullable(KNOWN.get(type));
    }

    /** @param schemaType its type in XML Schema, such as {@code date} or {@code gYear} */
    static TypeMapping xmlCalendar(String schemaType) {
        ScalarType type = switch (schemaType) {
            case "dateTime" -> ScalarType.DATE_TIME_AS_WRITTEN;
            case "date" -> ScalarType.DATE_AS_WRITTEN;
            case "time" -> ScalarType.TIME_AS_WRITTEN;
            default -> ScalarType.STRING;
        };
        return ScalarMapping.converting(
                type,
                String.class,
                XMLGregorianCalendar.class,
                DATATYPES::newXMLGregorianCalendar,
                calendar -> written(calendar, type),
                "an XML Schema " + schemaType);
    }

    /** Code often fills a date from a whole {@code GregorianCalendar}. JAXB then writes only the date, and so do we. */
    private static String written(XMLGregorianCalendar calendar, ScalarType type) {
        XMLGregorianCalendar part = (XMLGregorianCalendar) calendar.clone();
        int none = DatatypeConstants.FIELD_UNDEFINED;
        if (type == ScalarType.DATE_AS_WRITTEN) {
            part.setTime(none, none, none);
        } else if (type == ScalarType.TIME_AS_WRITTEN) {
            part.setYear(none);
            part.setMonth(none);
            part.setDay(none);
        } else if (type == ScalarType.DATE_TIME_AS_WRITTEN && part.getHour() == none) {
            part.setTime(0, 0, 0);
        }
        return part.toXMLFormat();
    }

    private static <C extends Calendar> void calendar(Class<C> java) {
        KNOWN.put(
                java,
                ScalarMapping.converting(
                        ScalarType.DATE_TIME_AS_WRITTEN,
                        String.class,
                        java,
                        text -> java.cast(calendarOf(DATATYPES.newXMLGregorianCalendar(text))),
                        calendar -> DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(calendar.toInstant()
                                .atZone(calendar.getTimeZone().toZoneId())),
                        "a date and time"));
    }

    /** A {@code Calendar} always has a zone. With none written it is UTC, whatever the server's own zone is. */
    private static GregorianCalendar calendarOf(XMLGregorianCalendar written) {
        if (written.getTimezone() == DatatypeConstants.FIELD_UNDEFINED) {
            written.setTimezone(0);
        }
        return written.toGregorianCalendar();
    }

    private static <V, J> void add(
            ScalarType type, Class<V> held, Class<J> java, Function<V, J> in, Function<J, V> out) {
        KNOWN.put(java, ScalarMapping.converting(type, held, java, in, out, ""));
    }

    private static <J> void text(Class<J> java, Function<String, J> in, Function<J, String> out, String expected) {
        KNOWN.put(java, ScalarMapping.converting(ScalarType.STRING, String.class, java, in, out, expected));
    }

    static byte[] drain(InputStream stream) {
        try (stream) {
            return stream.readAllBytes();
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private static URL url(String text) {
        try {
            return URI.create(text).toURL();
        } catch (MalformedURLException bad) {
            throw new IllegalArgumentException(bad);
        }
    }

    private static Locale locale(String tag) {
        try {
            return new Locale.Builder().setLanguageTag(tag.replace('_', '-')).build();
        } catch (IllformedLocaleException bad) {
            throw new IllegalArgumentException(bad);
        }
    }
}
