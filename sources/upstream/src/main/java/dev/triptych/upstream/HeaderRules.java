package dev.triptych.upstream;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What may stand in a header of a request to an upstream. */
public final class HeaderRules {
    private static final Pattern NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
    private static final Set<String> FRAMING = Set.of(
            "connection",
            "content-length",
            "expect",
            "keep-alive",
            "proxy-connection",
            "te",
            "trailer",
            "transfer-encoding",
            "upgrade");

    private HeaderRules() {}

    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Whether every server reads this value as it was written, and as one line. */
    public static boolean isValue(String value) {
        return value.chars().allMatch(c -> c == '\t' || (c >= ' ' && c <= '~'));
    }

    /** Whether a header says where a message ends, or what becomes of the connection. */
    public static boolean framesMessage(String name) {
        return FRAMING.contains(name.toLowerCase(Locale.ROOT));
    }
}
