package dev.triptych.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.http.MalformedBodyException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads JSON text, keeping each number's exact digits. */
public final class JsonReader {
    /** Triptych's own limits apply instead of Jackson's. Names are not pooled, since callers choose them. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final JsonParser parser;
    private final ParseLimiter limiter;

    private JsonReader(JsonParser parser, RequestLimits limits) {
        this.parser = parser;
        this.limiter = new ParseLimiter(limits);
    }

    /** Reads exactly one JSON value, or throws {@link MalformedBodyException}. */
    public static Input read(String text, RequestLimits limits) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new MalformedBodyException("The JSON is empty");
            }
            Input value = new JsonReader(parser, limits).value(0);
            if (parser.nextToken() != null) {
                throw malformed(parser.currentTokenLocation(), "more follows the first value");
            }
            return value;
        } catch (JsonProcessingException syntax) {
            throw malformed(syntax.getLocation(), cause(syntax));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private Input value(int depth) throws IOException {
        limiter.take(depth);
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(depth);
            case START_ARRAY -> array(depth);
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Input.Numeral(parser.getText());
            case VALUE_TRUE, VALUE_FALSE -> new Input.Flag(parser.getBooleanValue());
            case VALUE_NULL -> Input.NULL;
            default -> new Input.Text(parser.getText());
        };
    }

    private Input object(int depth) throws IOException {
        Map<String, Input> members = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            Input.Members.add(members, name, value(depth + 1));
        }
        return new Input.Members(members);
    }

    private Input array(int depth) throws IOException {
        List<Input> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(depth + 1));
        }
        return new Input.Items(items);
    }

    /** Jackson's own message quotes the input, which may be a password, and names Jackson's settings. */
    private static String cause(JsonProcessingException syntax) {
        String message = String.valueOf(syntax.getOriginalMessage());
        if (syntax instanceof JsonEOFException || message.contains("end-of-input")) {
            return "it ends too early";
        }
        if (message.contains("double-quote to start")) {
            return "expected a name in double quotes";
        }
        if (message.contains("comma to separate")) {
            return "expected a comma";
        }
        if (message.contains("CTRL-CHAR") || message.contains("escape")) {
            return "a string holds a bad escape or an unescaped control character";
        }
        return message.contains("Unrecognized token") ? "text must stand in double quotes" : "unexpected character";
    }

    private static MalformedBodyException malformed(@Nullable JsonLocation where, String cause) {
        String position = where == null ? "" : " at line " + where.getLineNr() + ", column " + where.getColumnNr();
        return new MalformedBodyException("The JSON is not valid" + position + ": " + cause);
    }
}
