package dev.triptych.web;

import dev.triptych.call.Input;
import dev.triptych.call.Limits;
import dev.triptych.codec.Allowance;
import dev.triptych.http.Body;
import dev.triptych.http.Malformed;
import dev.triptych.http.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;

/** Reads {@code multipart/form-data}. A file arrives as bytes, which bind to a field of bytes or of text. */
final class Multipart {
    private static final MimeConfig CONFIG = MimeConfig.custom()
            .setStrictParsing(true)
            .setMaxContentLen(-1)
            .setMaxLineLen(-1)
            .build();

    private Multipart() {}

    static List<Form.Entry> read(Body body, Limits limits) {
        String boundary = body.type().parameters().get("boundary");
        if (boundary == null || boundary.isEmpty()) {
            throw new Malformed("A multipart form needs a boundary in its Content-Type");
        }
        MimeTokenStream stream = new MimeTokenStream(CONFIG);
        stream.parseHeadless(
                new ByteArrayInputStream(body.bytes()), "multipart/form-data; boundary=\"" + boundary + "\"");
        try {
            return parts(stream, body.declaredCharset(), new Allowance(limits));
        } catch (IOException | MimeException broken) {
            throw new Malformed("The multipart form is cut short, or its boundaries do not match its Content-Type");
        }
    }

    private static List<Form.Entry> parts(MimeTokenStream stream, Charset charset, Allowance allowance)
            throws IOException, MimeException {
        List<Form.Entry> entries = new ArrayList<>();
        Map<String, MediaType> headers = new HashMap<>();
        for (EntityState state = stream.getState(); state != EntityState.T_END_OF_STREAM; state = stream.next()) {
            if (state == EntityState.T_START_MULTIPART) {
                stream.setRecursionMode(RecursionMode.M_FLAT);
            } else if (state == EntityState.T_START_BODYPART) {
                allowance.take(0);
                headers.clear();
            } else if (state == EntityState.T_FIELD) {
                headers.put(
                        stream.getField().getNameLowerCase(),
                        MediaType.parse(stream.getField().getBody()));
            } else if (state == EntityState.T_BODY) {
                entries.add(entry(headers, stream.getDecodedInputStream().readAllBytes(), charset));
            }
        }
        return entries;
    }

    private static Form.Entry entry(Map<String, MediaType> headers, byte[] content, Charset formCharset) {
        Map<String, String> disposition =
                headers.getOrDefault("content-disposition", MediaType.NONE).parameters();
        String name = disposition.get("name");
        if (name == null) {
            throw new Malformed("Each part of a multipart form needs a name in its Content-Disposition");
        }
        MediaType type = headers.getOrDefault("content-type", MediaType.NONE);
        if (disposition.containsKey("filename") || type.name().equals("application/octet-stream")) {
            return new Form.Entry(name, new Input.Binary(ByteBuffer.wrap(content)));
        }
        Charset charset =
                type.parameters().containsKey("charset") ? new Body(content, type).declaredCharset() : formCharset;
        return new Form.Entry(name, new Input.Text(Body.decode(content, charset)));
    }
}
