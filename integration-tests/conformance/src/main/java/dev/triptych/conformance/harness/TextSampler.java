package dev.triptych.conformance.harness;

import static java.util.stream.Collectors.joining;

import com.github.curiousoddman.rgxgen.RgxGen;
import com.github.curiousoddman.rgxgen.config.RgxGenOption;
import com.github.curiousoddman.rgxgen.config.RgxGenProperties;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/** Makes up text. */
public final class TextSampler {
    private static final List<String> AWKWARD = List.of("", "", "é", "<&>", " z", "\"'", "日本");
    private static final Map<Character, String> CLASSES =
            Map.of('w', "A-Za-z0-9", 'i', "a-z", 'c', "a-z0-9", 's', " ", 'p', "A-Z");
    private static final int TRIES = 300;

    private final Random random;
    private final RgxGenProperties options = new RgxGenProperties();

    public TextSampler(Random random) {
        this.random = random;
        RgxGenOption.INFINITE_PATTERN_REPETITION.setInProperties(options, 40);
    }

    /** Letters alone. */
    public String word(int least, int most) {
        int length = Math.max(least, Math.min(most, 8));
        return random.ints(length, 'a', 'z' + 1).mapToObj(Character::toString).collect(joining());
    }

    /** A word, at times with characters that need escaping. */
    public String text(int least, int most) {
        String word = word(least, most);
        String awkward = AWKWARD.get(random.nextInt(AWKWARD.size()));
        return word.length() + awkward.length() <= most ? word + awkward : word;
    }

    /** Text for a regular expression. It is the last try if none passes the test. */
    public String matching(String expression, Predicate<String> test) {
        String text = "";
        try {
            RgxGen generator = RgxGen.parse(options, simplified(expression));
            for (int i = 0; i < TRIES && (i == 0 || !test.test(text)); i++) {
                text = generator.generate(random);
            }
        } catch (RuntimeException unsupported) {
            return word(1, 8);
        }
        return text;
    }

    /** The generator knows neither XML Schema's classes nor subtraction, so each becomes a part of what it allows. */
    private static String simplified(String expression) {
        String source = expression
                .replaceAll("-\\[[^\\]]*]]", "]")
                .replace("\\p{Nd}", "\\d")
                .replace("\\p{N}", "\\d");
        StringBuilder plain = new StringBuilder();
        boolean inClass = false;
        for (int i = 0; i < source.length(); i++) {
            char c = source.charAt(i);
            if (c == '\\' && i + 1 < source.length()) {
                char next = source.charAt(++i);
                String members = CLASSES.get(next);
                i = next == 'p' ? source.indexOf('}', i) : i;
                String whole = inClass ? members : "[" + members + "]";
                plain.append(members == null ? "\\" + next : whole);
            } else {
                inClass = c == '[' || (inClass && c != ']');
                plain.append(c == '.' && !inClass ? "[a-z]" : String.valueOf(c));
            }
        }
        return plain.toString();
    }
}
