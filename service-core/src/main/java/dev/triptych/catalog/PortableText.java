package dev.triptych.catalog;

/** The text that every protocol and database can carry: the characters of XML 1.0. */
public final class PortableText {
    private static final int REPLACEMENT = 0xFFFD;

    private PortableText() {}

    static boolean allows(int c) {
        return c >= 0x20
                ? c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000
                : c == '\t' || c == '\n' || c == '\r';
    }

    /** The first code point that cannot be carried, or -1. */
    public static int firstIllegal(String text) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            if (!allows(c)) {
                return c;
            }
            i += Character.charCount(c);
        }
        return -1;
    }

    /** The text with U+FFFD in place of whatever cannot be carried. */
    public static String repaired(String text) {
        if (firstIllegal(text) < 0) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> out.appendCodePoint(allows(c) ? c : REPLACEMENT));
        return out.toString();
    }
}
