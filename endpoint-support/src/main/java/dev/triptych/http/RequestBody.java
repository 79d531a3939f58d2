package dev.triptych.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.MessageText;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request's body, decompressed. This is the one place where bytes become text. */
public final class RequestBody {
    public static final RequestBody EMPTY = new RequestBody(new byte[0], MediaType.NONE);

    private static final Pattern XML_ENCODING = Pattern.compile("\\s*<\\?xml[^>]*?encoding\\s*=\\s*[\"']([^\"']*)");
    private static final int DECLARATION_BYTES = 200;
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char REPLACEMENT = 0xFFFD;
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final byte[] bytes;
    private final MediaType type;
    private @Nullable String text;

    /** The array is taken over, not copied. */
    public RequestBody(byte[] bytes, MediaType type) {
        this.bytes = bytes;
        this.type = type;
    }

    public byte[] bytes() {
        return bytes;
    }

    public MediaType type() {
        return type;
    }

    public boolean isEmpty() {
        return bytes.length == 0;
    }

    /** The first character that is not white space or a byte-order mark, in any encoding; 0 if there is none. */
    public char firstCharacter() {
        for (byte b : bytes) {
            int c = b & 0xFF;
            if (c > ' ' && c != 0xEF && c != 0xBB && c != 0xBF && c != 0xFE && c != 0xFF) {
                return (char) c;
            }
        }
        return 0;
    }

    /**
     * The body as text. A byte-order mark decides the encoding, then the {@code Content-Type}, then an XML declaration;
     * with none of them it is UTF-8.
     *
     * @throws MalformedBodyException if the bytes are not in that encoding
     */
    public String text() {
        if (text == null) {
            String decoded = decode(bytes, charset());
            text = !decoded.isEmpty() && decoded.charAt(0) == BYTE_ORDER_MARK ? decoded.substring(1) : decoded;
        }
        return text;
    }

    /** Whether the bytes themselves show the encoding, by a byte-order mark or by being wide. */
    public boolean isMarked() {
        return markedCharset() != null;
    }

    /** The encoding that the {@code Content-Type} names, or else UTF-8. */
    public Charset declaredCharset() {
        String name = type.parameters().get("charset");
        return name == null ? UTF_8 : named(name);
    }

    /** Decodes bytes, refusing any that do not fit the encoding. */
    public static String decode(byte[] bytes, Charset charset) {
        String lenient = new String(bytes, charset);
        if (lenient.indexOf(REPLACEMENT) < 0) {
            return lenient;
        }
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            return charset.newDecoder().decode(input).toString();
        } catch (CharacterCodingException misfit) {
            throw new MalformedBodyException("The request is not valid " + charset.name() + " at byte "
                    + input.position() + "; send UTF-8, or name the encoding with 'charset' in Content-Type");
        }
    }

    private Charset charset() {
        Charset marked = markedCharset();
        if (marked != null) {
            return marked;
        }
        Charset own = xmlCharset();
        if (!type.parameters().containsKey("charset")) {
            return requireNonNullElse(own, UTF_8);
        }
        Charset declared = declaredCharset();
        if (own != null && !own.equals(declared) && !new String(bytes, own).equals(new String(bytes, declared))) {
            // Only where both readings are possible is there doubt; HTTP's word stands over a stale declaration.
            return fits(declared) ? declared : own;
        }
        return declared;
    }

    private boolean fits(Charset charset) {
        return new String(bytes, charset).indexOf(REPLACEMENT) < 0;
    }

    /** By the byte-order mark, or by the zero bytes that a wide encoding puts around the first character. */
    private @Nullable Charset markedCharset() {
        if (at(0) == 0xEF && at(1) == 0xBB && at(2) == 0xBF) {
            return UTF_8;
        }
        if (at(0) == 0 && at(1) == 0) {
            return UTF_32BE;
        }
        if (at(0) == 0 || (at(0) == 0xFE && at(1) == 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (at(1) == 0 || (at(0) == 0xFF && at(1) == 0xFE)) {
            return at(2) == 0 && at(3) == 0 ? UTF_32LE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    private int at(int index) {
        return index < bytes.length ? bytes[index] & 0xFF : -1;
    }

    private @Nullable Charset xmlCharset() {
        if (firstCharacter() != '<') {
            return null;
        }
        Matcher declaration =
                XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, DECLARATION_BYTES), ISO_8859_1));
        if (!declaration.lookingAt()) {
            return null;
        }
        // .NET's StringWriter declares UTF-16 in text that is then sent as UTF-8; true UTF-16 would not have matched.
        Charset charset = named(declaration.group(1));
        return charset.name().startsWith("UTF-") ? UTF_8 : charset;
    }

    private static Charset named(String name) {
        try {
            Charset charset = Charset.forName(name);
            // As in browsers: senders that say Latin-1 mean its Windows superset, with the euro and curly quotes.
            return charset.equals(ISO_8859_1) ? WINDOWS_1252 : charset;
        } catch (IllegalArgumentException unknown) {
            throw new MalformedBodyException("The encoding " + MessageText.quote(name) + " is not known; send UTF-8");
        }
    }
}
