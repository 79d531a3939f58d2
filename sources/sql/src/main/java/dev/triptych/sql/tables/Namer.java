package dev.triptych.sql.tables;

import dev.triptych.catalog.NamingConventions;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Hands out names that differ from each other, by putting a number after those that would not. */
final class Namer {
    private final Set<String> taken = new HashSet<>();

    Namer(String... reserved) {
        Collections.addAll(taken, reserved);
    }

    /** Public names for SQL names. One that needs no change keeps its name, whatever the others turn into. */
    static Map<String, String> publicToSql(Collection<String> sqlNames) {
        Namer namer = new Namer(
                sqlNames.stream().filter(NamingConventions::isIdentifier).toArray(String[]::new));
        Map<String, String> names = new LinkedHashMap<>();
        sqlNames.forEach(
                name -> names.put(NamingConventions.isIdentifier(name) ? name : namer.claim(identifier(name)), name));
        return names;
    }

    /** The name as the start of a type's, or the end of an operation's. */
    static String stem(String name) {
        String stem = NamingConventions.pascal(name);
        return Character.isLetter(stem.codePointAt(0)) ? stem : "Table" + stem;
    }

    private static String identifier(String name) {
        String plain = name.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
        return NamingConventions.isIdentifier(plain) ? plain : "_" + plain;
    }

    /** Takes a name, together with each name that one of these endings makes of it. */
    String claim(String wish, String... endings) {
        for (int number = 1; ; number++) {
            String name = number == 1 ? wish : wish + number;
            List<String> family = Stream.concat(
                            Stream.of(name), Arrays.stream(endings).map(name::concat))
                    .toList();
            if (Collections.disjoint(taken, family)) {
                taken.addAll(family);
                return name;
            }
        }
    }
}
