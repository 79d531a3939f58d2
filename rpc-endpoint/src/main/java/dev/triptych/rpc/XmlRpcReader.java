package dev.triptych.rpc;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.call.Input;
import dev.triptych.call.InvalidValueException;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.codec.XmlElement;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads XML-RPC's values, with the extensions that common clients send. A faulty one is left for binding to name. */
final class XmlRpcReader {
    private XmlRpcReader() {}

    /** A call's arguments; null if they are not laid out as the specification says. */
    static @Nullable List<Input> parameters(XmlElement call) {
        List<Input> arguments = new ArrayList<>();
        XmlElement params = call.child("params");
        if (call.children().size() > (params == null ? 1 : 2)) {
            return null;
        }
        for (XmlElement param : params == null ? List.<XmlElement>of() : params.children()) {
            if (!param.name().equals("param") || param.children().size() != 1) {
                return null;
            }
            arguments.add(value(param.children().get(0)));
        }
        return arguments;
    }

    private static Input value(XmlElement value) {
        if (!value.name().equals("value")) {
            return new Input.Faulty("must stand in a value element");
        }
        if (value.children().isEmpty()) {
            return new Input.Text(value.text());
        }
        if (value.children().size() > 1 || !value.text().isBlank()) {
            return new Input.Faulty("must be one value of one type");
        }
        XmlElement typed = value.children().get(0);
        return switch (typed.name()) {
            case "struct" -> struct(typed);
            case "array" -> array(typed);
            default ->
                typed.children().isEmpty()
                        ? scalar(typed.name(), typed.text())
                        : new Input.Faulty("must be text, not elements");
        };
    }

    private static Input scalar(String type, String text) {
        try {
            return switch (type) {
                case "string", "dateTime.iso8601", "dateTime" -> new Input.Text(text);
                case "int", "i1", "i2", "i4", "i8", "biginteger", "double", "float", "bigdecimal" ->
                    new Input.Numeral(text.strip());
                case "boolean" -> new Input.Flag((Boolean) ScalarParser.parse(ScalarType.BOOLEAN, text, 1));
                case "base64" ->
                    new Input.Binary(ByteBuffer.wrap((byte[]) ScalarParser.parse(ScalarType.BYTES, text, 1)));
                case "nil" -> Input.NULL;
                default -> new Input.Faulty("has the unknown XML-RPC type " + MessageText.quote(type));
            };
        } catch (InvalidValueException bad) {
            return new Input.Faulty(bad.phrase());
        }
    }

    private static Input struct(XmlElement struct) {
        Map<String, Input> members = new LinkedHashMap<>();
        for (XmlElement member : struct.children()) {
            XmlElement name = member.child("name");
            XmlElement value = member.child("value");
            if (name == null || value == null || member.children().size() != 2) {
                return new Input.Faulty("must have one name and one value in each member");
            }
            Input.Members.add(members, name.text(), value(value));
        }
        return struct.text().isBlank() ? new Input.Members(members) : new Input.Faulty("must hold members, not text");
    }

    private static Input array(XmlElement array) {
        XmlElement data = requireNonNullElse(array.child("data"), array);
        if (!array.text().isBlank()
                || !data.text().isBlank()
                || (array.child("data") != null && array.children().size() > 1)) {
            return new Input.Faulty("must hold its values in one data element");
        }
        return new Input.Items(data.children().stream().map(XmlRpcReader::value).toList());
    }
}
