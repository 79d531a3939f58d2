package dev.triptych.sql.service;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.sql.schema.QualifiedName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hands out names that differ from each other, by putting a number after those that would not. */
public final class UniqueNames {
    private final Set<String> taken = new HashSet<>();

    public UniqueNames(String... reserved) {
        Collections.addAll(taken, reserved);
    }

    /** A public name for each SQL name, in order. One that needs no change keeps it, whatever the others turn into. */
    public static List<String> publicNames(List<String> sqlNames) {
        UniqueNames names = new UniqueNames(
                sqlNames.stream().filter(NamingConventions::isIdentifier).toArray(String[]::new));
        Set<String> kept = new HashSet<>();
        List<String> published = new ArrayList<>();
        for (String name : sqlNames) {
            published.add(
                    NamingConventions.isIdentifier(name) && kept.add(name) ? name : names.claim(identifier(name)));
        }
        return published;
    }

    /** The name alone, or with its schema in front if another schema has it too. */
    public static Function<QualifiedName, String> shortNames(List<QualifiedName> all) {
        Map<String, Long> schemas =
                all.stream().distinct().collect(Collectors.groupingBy(QualifiedName::name, Collectors.counting()));
        return name -> schemas.getOrDefault(name.name(), 0L) > 1 ? name.schema() + "_" + name.name() : name.name();
    }

    /** The name as the start of a type's, or the end of an operation's. */
    public static String stem(String name) {
        String stem = NamingConventions.pascal(name);
        return !stem.isEmpty() && Character.isLetter(stem.codePointAt(0)) ? stem : "Table" + stem;
    }

    public static String identifier(String name) {
        String plain = name.replaceAll("[^\\p{L}\\p{Nd}_]", "_");
        return NamingConventions.isIdentifier(plain) ? plain : "_" + plain;
    }

    /** Takes a name, together with each name that one of these endings makes of it. */
    public String claim(String wish, String... endings) {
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
