package dev.triptych.sql.rows;

import dev.triptych.sql.database.Engine;
import java.util.List;
import java.util.stream.Collectors;

/** A pattern that ignores case: fixed pieces of text, with anything between them. */
record Wildcards(List<String> pieces) {
    static final char ESCAPE = '!';

    /** Adds the pattern to the parameters, and returns the test of the column against it. */
    Filter bind(Column column, Parameters parameters) {
        // SQLite's LIKE knows the case of ASCII letters only, so other patterns list both cases for GLOB.
        boolean glob = parameters.engine() == Engine.SQLITE
                && pieces.stream().flatMapToInt(String::chars).anyMatch(c -> c > 127);
        parameters.addAsIs(
                glob
                        ? pieces.stream().map(Wildcards::forGlob).collect(Collectors.joining("*"))
                        : pieces.stream()
                                .map(piece -> piece.replaceAll("[%_!]", ESCAPE + "$0"))
                                .collect(Collectors.joining("%")));
        return new Filter.Like(column, glob);
    }

    private static String forGlob(String piece) {
        StringBuilder out = new StringBuilder();
        piece.codePoints().forEach(c -> {
            int lower = Character.toLowerCase(c);
            int upper = Character.toUpperCase(c);
            if (lower != upper || "*?[".indexOf(c) >= 0) {
                out.append('[')
                        .appendCodePoint(c)
                        .appendCodePoint(lower)
                        .appendCodePoint(upper)
                        .append(']');
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }
}
