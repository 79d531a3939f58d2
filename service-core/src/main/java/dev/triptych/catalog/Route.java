package dev.triptych.catalog;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Where an operation stands among a service's resources.
 *
 * @param path below the service's own address: empty for its root, else such as {@code /users/{id}}. Each variable
 *     names a parameter. A list's items are separated by commas, and a record's fields, in order, by colons.
 * @param creates whether the result is a new resource
 */
public record Route(Verb verb, String path, boolean creates) {
    /** Matches a variable; its group is the name. */
    public static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

    /** What a call does to the resource. Anything but {@code GET} is a write. */
    public enum Verb {
        GET,
        POST,
        PUT,
        PATCH,
        DELETE
    }

    public Route(Verb verb, String path) {
        this(verb, path, false);
    }

    /** The names of the path's variables, in order. */
    public List<String> variables() {
        return VARIABLE.matcher(path).results().map(match -> match.group(1)).toList();
    }
}
