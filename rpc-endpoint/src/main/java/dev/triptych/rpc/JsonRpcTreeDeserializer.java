package dev.triptych.rpc;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dev.triptych.call.Input;
import dev.triptych.call.RequestLimits;
import dev.triptych.codec.JsonReader;
import dev.triptych.codec.ParseLimiter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree of a request from the tokens of jsonrpc4j's parser. Jackson's own deserializer would round numbers,
 * keep the last of two members with one name, and count no values against the limits.
 */
final class JsonRpcTreeDeserializer extends JsonDeserializer<JsonNode> {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final RequestLimits limits;

    JsonRpcTreeDeserializer(RequestLimits limits) {
        this.limits = limits;
    }

    @Override
    public JsonNode deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)) {
            // jsonrpc4j also makes a tree of each result and of each error's data.
            return NODES.pojoNode(parser.getEmbeddedObject());
        }
        ParseLimiter limiter = new ParseLimiter(limits);
        if (!parser.hasToken(JsonToken.START_ARRAY)) {
            return request(parser, limiter, 0);
        }
        limiter.take(0);
        ArrayNode batch = NODES.arrayNode();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            batch.add(request(parser, limiter, 1));
        }
        return batch;
    }

    @Override
    public JsonNode getNullValue(DeserializationContext context) {
        return NODES.nullNode();
    }

    private static JsonNode request(JsonParser parser, ParseLimiter limiter, int depth) throws IOException {
        JsonReader values = new JsonReader(parser, limiter);
        if (!parser.hasToken(JsonToken.START_OBJECT)) {
            return node(values.value(depth));
        }
        limiter.take(depth);
        ObjectNode request = NODES.objectNode();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            if (request.replace(name, node(values.value(depth + 1))) != null) {
                request.set(name, node(new Input.Faulty("is given more than once")));
            }
        }
        return request;
    }

    private static JsonNode node(Input value) {
        if (value instanceof Input.Text text) {
            return NODES.textNode(text.value());
        }
        return new JsonFragment.Received(value).node();
    }

    /** The value that a member of a request had; null if there was none. */
    static @Nullable Input member(JsonNode request, String name) {
        JsonNode member = request.get(name);
        if (member instanceof POJONode unopened) {
            return ((JsonFragment.Received) unopened.getPojo()).input();
        }
        return member == null ? null : new Input.Text(member.textValue());
    }
}
