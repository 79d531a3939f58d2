package dev.triptych.rpc;

import static java.util.stream.Collectors.joining;

import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.codec.XmlWriter;
import dev.triptych.http.ReplyBuffer;
import dev.triptych.web.ReplyTypes;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes typed values as XML-RPC, using no extension where plain XML-RPC can say the same. */
final class XmlRpcWriter {
    private static final DateTimeFormatter MOMENT =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final RecordType FAULT = ReplyTypes.record(
            "Fault",
            "fault",
            "",
            List.of(Field.required("faultCode", ScalarType.INT), Field.required("faultString", ScalarType.STRING)));

    private final XMLStreamWriter xml;
    private final boolean forApache;

    private XmlRpcWriter(XMLStreamWriter xml, boolean forApache) {
        this.forApache = forApache;
        this.xml = xml;
    }

    /**
     * Appends one {@code value} element. XML-RPC has no way to return nothing, so no result is true.
     *
     * @param forApache whether the client is Apache's, which knows {@code i8} and {@code nil} only with the prefix {@code ex}
     */
    static void write(ReplyBuffer out, @Nullable Type type, @Nullable Object value, boolean forApache) {
        try {
            XMLStreamWriter xml = XmlWriter.open(out);
            new XmlRpcWriter(xml, forApache)
                    .value(type == null ? ScalarType.BOOLEAN : type, type == null ? true : value);
            xml.close();
        } catch (XMLStreamException misuse) {
            throw new IllegalStateException(misuse);
        }
    }

    /** A fault has only its string to name the fields in. */
    static void write(ReplyBuffer out, RpcFault fault) {
        String message = fault.failure().getMessage();
        String fields = fault.failure().errors().stream()
                .map(error -> error.field() + " " + error.message())
                .filter(error -> !message.contains(error))
                .collect(joining("; "));
        write(
                out,
                FAULT,
                new RecordValue(
                        FAULT, new Object[] {fault.number(), fields.isEmpty() ? message : message + ": " + fields}),
                false);
    }

    /** The name that introspection gives a type. */
    static String typeName(@Nullable Type type) {
        if (type instanceof ScalarType scalar) {
            return switch (scalar) {
                case BOOLEAN -> "boolean";
                case INT -> "int";
                case LONG -> "i8";
                case DOUBLE, DECIMAL -> "double";
                case DATE_TIME -> "dateTime.iso8601";
                case BYTES -> "base64";
                case STRING, DATE, TIME, UUID, XML, DATE_AS_WRITTEN, TIME_AS_WRITTEN, DATE_TIME_AS_WRITTEN -> "string";
            };
        }
        return type == null
                ? "boolean"
                : type instanceof EnumType ? "string" : type instanceof ListType ? "array" : "struct";
    }

    private void value(Type type, @Nullable Object value) throws XMLStreamException {
        xml.writeStartElement("value");
        if (value == null) {
            // Only an item of a list gets here, where leaving it out would move the others.
            extension("nil", "");
        } else if (type instanceof ListType list) {
            xml.writeStartElement("array");
            xml.writeStartElement("data");
            for (Object item : (List<?>) value) {
                value(list.item(), item);
            }
            xml.writeEndElement();
            xml.writeEndElement();
        } else if (type instanceof MapType || type instanceof RecordType) {
            struct(type, value);
        } else {
            scalar(type, value);
        }
        xml.writeEndElement();
    }

    private void struct(Type type, Object value) throws XMLStreamException {
        xml.writeStartElement("struct");
        if (value instanceof RecordValue record) {
            List<Field> fields = record.type().fields();
            for (int i = 0; i < fields.size(); i++) {
                member(fields.get(i).name(), fields.get(i).type(), fields.get(i).isSecret() ? null : record.get(i));
            }
        } else {
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                member((String) entry.getKey(), ((MapType) type).value(), entry.getValue());
            }
        }
        xml.writeEndElement();
    }

    private void member(String name, Type type, @Nullable Object value) throws XMLStreamException {
        if (value != null) {
            xml.writeStartElement("member");
            XmlWriter.text(xml, "name", name);
            value(type, value);
            xml.writeEndElement();
        }
    }

    private void extension(String name, String text) throws XMLStreamException {
        xml.writeStartElement(forApache ? "ex:" + name : name);
        if (!text.isEmpty()) {
            xml.writeCharacters(text);
        }
        xml.writeEndElement();
    }

    private void scalar(Type type, Object value) throws XMLStreamException {
        if (value instanceof Boolean flag) {
            XmlWriter.text(xml, "boolean", flag ? "1" : "0");
        } else if (value instanceof Long number && number == number.intValue()) {
            XmlWriter.text(xml, "int", number.toString());
        } else if (value instanceof Long number) {
            extension("i8", number.toString());
        } else if (value instanceof Double number) {
            XmlWriter.text(
                    xml,
                    "double",
                    number == 0 || !Double.isFinite(number)
                            ? number.toString()
                            : BigDecimal.valueOf(number).toPlainString());
        } else {
            XmlWriter.text(
                    xml,
                    typeName(type),
                    value instanceof Instant moment ? MOMENT.format(moment) : XmlWriter.spelling(type, value));
        }
    }
}
