package dev.triptych.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.api.ServiceException;
import dev.triptych.call.Input;
import dev.triptych.call.Limits;
import dev.triptych.catalog.Spelling;
import dev.triptych.catalog.Type;
import dev.triptych.codec.Allowance;
import dev.triptych.http.Body;
import dev.triptych.http.Malformed;
import dev.triptych.http.MediaType;
import dev.triptych.http.Percent;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a query string or a form, in the order sent. Controls are taken out of it as they are read. */
public final class Form {
    /** One field. Its value is text, or the bytes of an uploaded file. */
    public record Entry(String name, Input value) {
        public String text() {
            if (value instanceof Input.Binary file) {
                return new Body(file.bytes().array(), MediaType.NONE).text();
            }
            return ((Input.Text) value).value();
        }
    }

    private final List<Entry> entries;

    Form(List<Entry> entries) {
        this.entries = new ArrayList<>(entries);
    }

    public static Form empty() {
        return new Form(List.of());
    }

    public static Form ofQuery(String query, Limits limits) {
        boolean ascii = query.chars().allMatch(c -> c < 0x80);
        return parse(ascii ? query : new String(query.getBytes(UTF_8), ISO_8859_1), UTF_8, limits);
    }

    /** The body's fields; none if it is not a form. */
    public static Form ofBody(Body body, Limits limits) {
        return switch (BodyKind.of(body)) {
            case MULTIPART -> new Form(Multipart.read(body, limits));
            case FORM -> urlEncoded(body, limits);
            default -> empty();
        };
    }

    /** A form that was saved in a file may have gained a byte-order mark, a wide encoding or a last line break. */
    private static Form urlEncoded(Body body, Limits limits) {
        boolean marked = body.isMarked();
        String raw = new String(marked ? body.text().getBytes(UTF_8) : body.bytes(), ISO_8859_1);
        int end = raw.length();
        while (end > 0 && (raw.charAt(end - 1) == '\n' || raw.charAt(end - 1) == '\r')) {
            end--;
        }
        return parse(raw.substring(0, end), marked ? UTF_8 : body.declaredCharset(), limits);
    }

    private static Form parse(String raw, Charset charset, Limits limits) {
        Form form = empty();
        Allowance allowance = new Allowance(limits);
        for (int start = 0, end; start < raw.length(); start = end + 1) {
            end = raw.indexOf('&', start);
            end = end < 0 ? raw.length() : end;
            if (end > start) {
                allowance.take(0);
                String pair = raw.substring(start, end);
                int equals = pair.indexOf('=');
                String name = Percent.decodeForm(equals < 0 ? pair : pair.substring(0, equals), charset);
                form.add(name, equals < 0 ? "" : value(name, pair.substring(equals + 1), charset));
            }
        }
        return form;
    }

    private static String value(String name, String raw, Charset charset) {
        try {
            return Percent.decodeForm(raw, charset);
        } catch (Malformed misfit) {
            throw ServiceException.invalid(
                    Spelling.printable(name),
                    "is not valid " + charset.name()
                            + "; send UTF-8, or name a form's encoding with 'charset' in Content-Type");
        }
    }

    public List<Entry> entries() {
        return Collections.unmodifiableList(entries);
    }

    public void add(String name, String text) {
        entries.add(new Entry(name, new Input.Text(text)));
    }

    /** The text of the first field with this name. */
    public @Nullable String peek(String name) {
        int index = indexOf(name);
        return index < 0 ? null : entries.get(index).text();
    }

    /** The value that the fields with this name, or with parts after it, make together. */
    public @Nullable Input member(String name, Type type, Limits limits) {
        return FormTree.members(this, each -> type, limits).get(name);
    }

    /** Removes the first field with this name, and returns its text. */
    public @Nullable String take(String name) {
        int index = indexOf(name);
        return index < 0 ? null : entries.remove(index).text();
    }

    private int indexOf(String name) {
        for (int i = 0; i < entries.size(); i++) {
            if (entries.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }
}
