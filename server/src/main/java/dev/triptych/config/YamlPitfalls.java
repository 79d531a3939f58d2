package dev.triptych.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds what people write in good faith that YAML reads otherwise, and where its parser blames another line or cause. */
final class YamlPitfalls {
    private static final String ODD_SPACE = "[\\u00A0\\u2000-\\u200B\\u202F\\u3000]";
    private static final String VALUE_START = "(?:^ *- +|:[ \\t]+|[\\[,] *)";

    private record Pitfall(Pattern pattern, String advice) {
        Pitfall(String regex, String advice) {
            this(Pattern.compile(regex), advice);
        }
    }

    private static final List<Pitfall> PITFALLS = List.of(
            new Pitfall(
                    "^[^#\"']*" + ODD_SPACE,
                    "this line has a no-break space or the like, perhaps pasted from a web page. Type a plain space in its place."),
            new Pitfall("^ *\\t\\s*[^\\s#]", "this line is indented with a tab. Indent with spaces."),
            new Pitfall(
                    "^[^#']*\"(?:[\\w:]*:)?[A-Za-z.]:?\\\\(?!\\\\)",
                    "between double quotes a backslash begins an escape. Put a Windows path in single quotes, or write it with /."),
            new Pitfall(
                    "^[^#\"']*?" + VALUE_START + "[\\u201C\\u201D\\u2018\\u2019]",
                    "this line has curly quotes, which YAML takes as part of the value. Type straight ones."));

    private YamlPitfalls() {}

    /** A sentence for each line that has one, with its place. None quotes the line, which may hold a password. */
    static List<String> in(Path file, String text) {
        List<String> found = new ArrayList<>();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            for (Pitfall pitfall : PITFALLS) {
                if (pitfall.pattern().matcher(lines.get(i)).find()) {
                    found.add(file + ":" + (i + 1) + ": " + pitfall.advice());
                }
            }
        }
        return found;
    }

    /** What to add to the parser's complaint about a character at which it stopped. */
    static String about(int character) {
        return "*@%`".indexOf(character) < 0
                ? ""
                : ". A value that begins with " + Character.toString(character) + " needs quotes.";
    }
}
