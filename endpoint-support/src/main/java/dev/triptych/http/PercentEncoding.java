package dev.triptych.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;

/** Percent-encoding, for the parts of a URL and for forms. */
public final class PercentEncoding {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private PercentEncoding() {}

    /** Escapes all but the characters that mean nothing anywhere in a URL. */
    public static String encode(String text) {
        if (isPlain(text)) {
            return text;
        }
        StringBuilder out = new StringBuilder();
        for (byte b : text.getBytes(UTF_8)) {
            append(out, b, isUnreserved(b));
        }
        return out.toString();
    }

    /** Decodes part of a path, where a plus sign is itself. */
    public static String decode(String part) {
        return part.indexOf('%') < 0 ? part : RequestBody.decode(bytes(part.getBytes(UTF_8), false), UTF_8);
    }

    /**
     * Decodes a name or value of a form.
     *
     * @param part one character for each byte
     */
    public static String decodeForm(String part, Charset charset) {
        return isPlain(part) ? part : RequestBody.decode(bytes(part.getBytes(ISO_8859_1), true), charset);
    }

    /** One spelling for paths that mean the same. Slashes, commas and colons stay apart from their escapes. */
    public static String normalizePath(String path) {
        StringBuilder out = new StringBuilder(path.length());
        byte[] raw = path.getBytes(UTF_8);
        for (int i = 0; i < raw.length; i++) {
            if (isEscape(raw, i)) {
                byte b = unescape(raw, i);
                append(out, b, isUnreserved(b));
                i += 2;
            } else {
                append(out, raw[i], isUnreserved(raw[i]) || raw[i] == '/' || raw[i] == ',' || raw[i] == ':');
            }
        }
        return out.toString();
    }

    /** As in browsers, a percent sign that starts no escape is itself. */
    private static byte[] bytes(byte[] raw, boolean plusIsSpace) {
        int size = 0;
        for (int i = 0; i < raw.length; i++) {
            if (isEscape(raw, i)) {
                raw[size++] = unescape(raw, i);
                i += 2;
            } else {
                raw[size++] = plusIsSpace && raw[i] == '+' ? (byte) ' ' : raw[i];
            }
        }
        return Arrays.copyOf(raw, size);
    }

    private static boolean isEscape(byte[] raw, int at) {
        return raw[at] == '%'
                && at + 2 < raw.length
                && HexFormat.isHexDigit(raw[at + 1])
                && HexFormat.isHexDigit(raw[at + 2]);
    }

    private static byte unescape(byte[] raw, int at) {
        return (byte) (HexFormat.fromHexDigit(raw[at + 1]) << 4 | HexFormat.fromHexDigit(raw[at + 2]));
    }

    private static void append(StringBuilder out, byte b, boolean asItself) {
        if (asItself) {
            out.append((char) b);
        } else {
            HEX.toHexDigits(out.append('%'), b);
        }
    }

    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isUnreserved(text.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isUnreserved(int c) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || c == '-'
                || c == '_'
                || c == '.'
                || c == '~';
    }
}
