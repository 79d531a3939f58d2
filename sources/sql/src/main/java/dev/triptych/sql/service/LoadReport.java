package dev.triptych.sql.service;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.SetupException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** What loading a database has to say to its operator. */
public final class LoadReport {
    private final Consumer<String> warnings;
    private final BiConsumer<String, String> omissions;
    private final List<String> problems = new ArrayList<>();

    /** @param omissions hears of each thing that is left out, and why */
    public LoadReport(Consumer<String> warnings, BiConsumer<String, String> omissions) {
        this.warnings = warnings;
        this.omissions = omissions;
    }

    public void warn(String warning) {
        warnings.accept(warning);
    }

    public void leaveOut(String what, String reason) {
        omissions.accept(what, reason);
    }

    /** Notes something that stops the start. Loading goes on, to find the rest. */
    public void problem(String problem) {
        problems.add(problem);
    }

    public void requireIdentifier(String name) {
        if (!NamingConventions.isIdentifier(name)) {
            problem(MessageText.quote(name)
                    + " cannot be a public name. Use letters, digits and '_', and do not begin with a digit.");
        }
    }

    public boolean hasProblems() {
        return !problems.isEmpty();
    }

    public void throwIfAnyProblem() {
        SetupException.throwIfAny(problems);
    }
}
