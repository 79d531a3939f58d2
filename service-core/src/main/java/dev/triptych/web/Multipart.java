package dev.triptych.web;

import dev.triptych.call.Input;
import dev.triptych.call.Limits;
import dev.triptych.codec.Allowance;
import dev.triptych.http.Body;
import dev.triptych.http.Malformed;
import dev.triptych.http.MediaType;
import dev.triptych.http.MimePart;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads {@code multipart/form-data}. A file arrives as bytes, which bind to a field of bytes or of text. */
final class Multipart {
    private Multipart() {}

    static List<Form.Entry> read(Body body, Limits limits) {
        String boundary = body.type().parameters().get("boundary");
        if (boundary == null || boundary.isEmpty()) {
            throw new Malformed("A multipart form needs a boundary in its Content-Type");
        }
        Charset charset = body.declaredCharset();
        Allowance allowance = new Allowance(limits);
        List<Form.Entry> entries = new ArrayList<>();
        MimePart.forEach(body, boundary, () -> allowance.take(0), "form", part -> entries.add(entry(part, charset)));
        return entries;
    }

    private static Form.Entry entry(MimePart part, Charset formCharset) {
        Map<String, String> disposition =
                MediaType.parse(part.headers().get("content-disposition")).parameters();
        String name = disposition.get("name");
        if (name == null) {
            throw new Malformed("Each part of a multipart form needs a name in its Content-Disposition");
        }
        Body content = part.body();
        if (disposition.containsKey("filename") || content.type().name().equals("application/octet-stream")) {
            return new Form.Entry(name, new Input.Binary(ByteBuffer.wrap(content.bytes())));
        }
        Charset charset = content.type().parameters().containsKey("charset") ? content.declaredCharset() : formCharset;
        return new Form.Entry(name, new Input.Text(Body.decode(content.bytes(), charset)));
    }
}
