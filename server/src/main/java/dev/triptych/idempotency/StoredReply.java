package dev.triptych.idempotency;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.http.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * A reply, and what it took to get it. Its bytes are part of the data format: a later release must still read them.
 *
 * @param called the operations that the caller was let in to
 */
record StoredReply(Reply reply, Set<String> called, boolean byAdmin) {
    private static final ObjectMapper JSON = new ObjectMapper();

    byte[] toBytes() {
        ObjectNode stored = JSON.createObjectNode()
                .put("status", reply.status())
                .put("type", reply.contentType())
                .put("admin", byAdmin);
        called.forEach(stored.putArray("called")::add);
        ArrayNode headers = stored.putArray("headers");
        reply.headers()
                .forEach(header -> headers.addArray().add(header.getKey()).add(header.getValue()));
        byte[] body = new byte[reply.body().remaining()];
        reply.body().duplicate().get(body);
        try {
            return JSON.writeValueAsBytes(stored.put("body", body));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static StoredReply read(byte[] bytes) {
        try {
            JsonNode stored = JSON.readTree(bytes);
            Reply reply = new Reply(
                    stored.path("status").asInt(),
                    stored.path("type").textValue(),
                    ByteBuffer.wrap(stored.path("body").binaryValue()));
            stored.path("headers")
                    .forEach(header ->
                            reply.with(header.path(0).asText(), header.path(1).asText()));
            Set<String> called = new HashSet<>();
            stored.path("called").forEach(name -> called.add(name.asText()));
            return new StoredReply(reply, called, stored.path("admin").asBoolean());
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
