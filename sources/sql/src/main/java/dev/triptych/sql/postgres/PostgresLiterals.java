package dev.triptych.sql.postgres;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text forms of arrays and composite values, one level at a time. The driver can take apart only arrays. */
final class PostgresLiterals {
    private PostgresLiterals() {}

    static String quote(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** The items of {@code {a,"b c",NULL}}. An inner array stays as it is written. */
    static List<@Nullable String> splitArray(String literal) {
        List<@Nullable String> items = new ArrayList<>();
        if (!literal.equals("{}")) {
            split(literal, true).forEach(item -> items.add(item.equals("NULL") ? null : unquote(item)));
        }
        return items;
    }

    /** The fields of {@code (a,"b c",)}. */
    static List<@Nullable String> splitComposite(String literal) {
        List<@Nullable String> fields = new ArrayList<>();
        split(literal, false).forEach(field -> fields.add(field.isEmpty() ? null : unquote(field)));
        return fields;
    }

    private static List<String> split(String literal, boolean bracesNest) {
        List<String> parts = new ArrayList<>();
        int start = 1;
        int depth = 0;
        boolean quoted = false;
        int end = literal.length() - 1;
        for (int at = 1; at < end; at++) {
            char c = literal.charAt(at);
            if (c == '\\') {
                at++;
            } else if (c == '"') {
                quoted = !quoted;
            } else if (!quoted && bracesNest && (c == '{' || c == '}')) {
                depth += c == '{' ? 1 : -1;
            } else if (!quoted && c == ',' && depth == 0) {
                parts.add(literal.substring(start, at));
                start = at + 1;
            }
        }
        parts.add(literal.substring(start, end));
        return parts;
    }

    /** An array escapes a quote with a backslash, and a composite value doubles it. */
    private static String unquote(String part) {
        if (!part.startsWith("\"")) {
            return part;
        }
        StringBuilder text = new StringBuilder(part.length());
        for (int at = 1; at < part.length() - 1; at++) {
            if (part.charAt(at) == '\\' || part.charAt(at) == '"') {
                at++;
            }
            text.append(part.charAt(at));
        }
        return text.toString();
    }
}
