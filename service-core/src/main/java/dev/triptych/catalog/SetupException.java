package dev.triptych.catalog;

import java.util.Collection;
import java.util.List;

/** Why Triptych cannot start: problems for the operator to mend, each a sentence that needs no stack trace. */
public final class SetupException extends RuntimeException {
    private final List<String> problems;

    public SetupException(String problem) {
        this(List.of(problem));
    }

    public SetupException(Collection<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    public static void throwIfAny(Collection<String> problems) {
        if (!problems.isEmpty()) {
            throw new SetupException(problems);
        }
    }

    public List<String> problems() {
        return problems;
    }
}
