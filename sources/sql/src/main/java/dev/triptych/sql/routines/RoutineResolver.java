package dev.triptych.sql.routines;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.MessageText;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.SqlRoutine;
import dev.triptych.sql.service.LoadReport;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.service.UniqueNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which routines are published, under which names, and to whom. */
public final class RoutineResolver {
    private final ServiceContext service;
    private final LoadReport report;
    private final List<SqlRoutine> routines;

    /** The name that each goes by without an entry. */
    private final IdentityHashMap<SqlRoutine, String> defaultNames = new IdentityHashMap<>();

    /**
     * A routine that is published.
     *
     * @param written how an entry names it
     * @param listed whether it has an entry
     */
    public record Entry(String name, SqlRoutine routine, String written, AccessRule access, boolean listed) {}

    public RoutineResolver(ServiceContext service, List<SqlRoutine> routines) {
        this.service = service;
        this.report = service.report();
        this.routines = routines;
        List<SqlRoutine> callable =
                routines.stream().filter(routine -> routine.fault() == null).toList();
        Function<QualifiedName, String> shortName =
                UniqueNames.shortNames(callable.stream().map(SqlRoutine::name).toList());
        Map<QualifiedName, Long> overloads =
                callable.stream().collect(Collectors.groupingBy(SqlRoutine::name, Collectors.counting()));
        List<String> wishes = new ArrayList<>();
        for (SqlRoutine routine : callable) {
            String types = routine.argumentTypes()
                    .replace("[]", " array")
                    .replaceAll("[^\\p{L}\\p{Nd}]+", " ")
                    .strip()
                    .replace(' ', '_');
            boolean plain = overloads.getOrDefault(routine.name(), 0L) == 1 || types.isEmpty();
            wishes.add(shortName.apply(routine.name()) + (plain ? "" : "_" + types));
        }
        Iterator<String> names = UniqueNames.publicNames(wishes).iterator();
        callable.forEach(routine -> defaultNames.put(routine, names.next()));
    }

    /** Those that have an entry, then, unless the service lists its tables, all the others, for admins. */
    public List<Entry> resolve() {
        List<Entry> entries = new ArrayList<>();
        service.map().routines().forEach((name, config) -> {
            report.requireIdentifier(name);
            find(config.routine())
                    .ifPresent(
                            routine -> entries.add(new Entry(name, routine, config.routine(), config.access(), true)));
        });
        Set<SqlRoutine> listed = Collections.newSetFromMap(new IdentityHashMap<>());
        entries.forEach(entry -> listed.add(entry.routine()));
        for (SqlRoutine routine : routines) {
            if (listed.contains(routine)) {
                continue;
            }
            String fault = service.map().tables() == null
                    ? fault(routine)
                    : requireNonNullElse(fault(routine), "'routines' does not list it");
            if (fault == null) {
                entries.add(new Entry(
                        requireNonNull(defaultNames.get(routine)), routine, written(routine), AccessRule.ADMIN, false));
            } else {
                report.leaveOut("routine " + signature(routine), fault);
            }
        }
        return entries;
    }

    private @Nullable String fault(SqlRoutine routine) {
        if (routine.effect() == SqlRoutine.Effect.COMMITS_ALONE && service.map().passCaller()) {
            return "it ends its own transactions, so 'pass-caller' cannot tell it who is calling";
        }
        return routine.fault();
    }

    private Optional<SqlRoutine> find(String written) {
        List<SqlRoutine> found = matching(written);
        if (found.isEmpty()) {
            report.problem("the database has no routine " + MessageText.quote(written)
                    + MessageText.hint(written, defaultNames.values()));
            return Optional.empty();
        }
        if (found.size() > 1) {
            report.problem("several routines are named " + MessageText.quote(written) + ". Set 'routine' to one of "
                    + found.stream()
                            .map(routine -> '"' + signature(routine) + '"')
                            .collect(Collectors.joining(", ")) + ".");
            return Optional.empty();
        }
        String fault = fault(found.get(0));
        if (fault != null) {
            report.problem("the routine " + MessageText.quote(written) + " cannot be published: " + fault + ".");
            return Optional.empty();
        }
        return Optional.of(found.get(0));
    }

    private List<SqlRoutine> matching(String written) {
        return routines.stream().filter(routine -> isWritten(routine, written)).toList();
    }

    private boolean isWritten(SqlRoutine routine, String written) {
        int bracket = written.indexOf('(');
        boolean bySignature = bracket > 0
                && routine.name().isWritten(written.substring(0, bracket).strip())
                && written.substring(bracket)
                        .replace(" ", "")
                        .equals("(" + routine.argumentTypes().replace(" ", "") + ")");
        return bySignature || routine.name().isWritten(written) || written.equals(defaultNames.get(routine));
    }

    /** The shortest way to name it. */
    private String written(SqlRoutine routine) {
        return matching(routine.name().name()).size() == 1 ? routine.name().name() : signature(routine);
    }

    private static String signature(SqlRoutine routine) {
        return routine.name() + "(" + routine.argumentTypes() + ")";
    }
}
