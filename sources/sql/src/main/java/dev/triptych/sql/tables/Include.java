package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.Caller;
import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.sql.rows.Join;
import dev.triptych.sql.rows.Link;
import dev.triptych.sql.rows.Table;
import dev.triptych.sql.service.SqlCall;
import dev.triptych.sql.service.UniqueNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows of another table that {@code include} can put into a row.
 *
 * @param many whether they are its children, and not its parent
 */
record Include(String name, TableRepository target, Join join, boolean many) {
    /** Those of one table, each with a name that no field and no other has. */
    static List<Include> of(TableModel table, List<Relation> relations, Map<TableModel, CrudOperations> tables) {
        List<Include> configured = new ArrayList<>();
        Map<Include, Relation> foreign = new LinkedHashMap<>();
        for (Relation relation : relations) {
            for (boolean many : List.of(false, true)) {
                TableModel near = many ? relation.parent() : relation.child();
                CrudOperations far = requireNonNull(tables.get(many ? relation.child() : relation.parent()));
                // What 'exclude' keeps from being listed must not show this way either.
                if (!near.equals(table) || !relation.isVisible() || !far.offers("list")) {
                    continue;
                }
                String name = many ? relation.childrenName() : relation.parentName();
                Include include = new Include(
                        requireNonNullElse(name, far.repository().model.name),
                        far.repository(),
                        join(relation, many),
                        many);
                if (name != null) {
                    configured.add(include);
                } else if (relation.isForeignKey()) {
                    foreign.put(include, relation);
                }
            }
        }
        Set<String> taken = new HashSet<>();
        table.record.fields().forEach(field -> taken.add(field.name()));
        configured.forEach(include -> taken.add(include.name));
        List<Include> all = new ArrayList<>(configured);
        UniqueNames names = new UniqueNames(taken.toArray(String[]::new));
        foreign.forEach((include, relation) -> {
            boolean ambiguous = foreign.keySet().stream()
                            .filter(other -> other.name.equals(include.name))
                            .count()
                    > 1;
            String wish = ambiguous || taken.contains(include.name)
                    ? include.name + "_by_" + relation.byColumns("_")
                    : include.name;
            // A table that refers to itself has both its parent and its children by the same column.
            boolean ownChildren = include.many && relation.child().equals(relation.parent());
            all.add(new Include(
                    names.claim(ownChildren ? wish + "_list" : wish), include.target, include.join, include.many));
        });
        return all;
    }

    private static Join join(Relation relation, boolean many) {
        Link link = relation.link();
        return many
                ? new Join(link.columns(), relation.parent().table, link.parentColumns())
                : new Join(link.parentColumns(), relation.child().table, link.columns());
    }

    Field field() {
        RecordType row = target.model.record;
        return Field.optional(name, many ? new ListType(row) : row).withDoc("Only if include names it.");
    }

    /** Fails unless the caller may read the other table. */
    void authorize(SqlCall call) {
        Caller caller = call.scope().caller();
        TableModel model = target.model;
        if (!model.read.admits(caller) && !caller.signedIn()) {
            throw new RequestRefusedException(ErrorCode.UNAUTHENTICATED, "Sign in to include " + name);
        }
        if (!model.read.admits(caller)) {
            throw new ServiceException(ErrorCode.FORBIDDEN, "Including " + name + " is for: " + model.read.label());
        }
        target.rows(call);
    }

    /** Reads the related rows of all these anchors in one query, and groups them by {@link Table#asMapKey}. */
    Map<List<Object>, List<RecordValue>> read(SqlCall call, List<List<Object>> anchors, int most) {
        Map<List<Object>, List<RecordValue>> groups = new HashMap<>();
        if (anchors.isEmpty()) {
            return groups;
        }
        int width = target.model.table.columns().size();
        for (@Nullable
        Object[] row : target.failures.reading(false, () -> target.rows(call).related(join, anchors, most))) {
            RecordValue record = target.model.rowType.of(Arrays.copyOf(row, width));
            Table.usable(Arrays.asList(row).subList(width, row.length))
                    .ifPresent(anchor -> groups.computeIfAbsent(Table.asMapKey(anchor), unused -> new ArrayList<>())
                            .add(record));
        }
        return groups;
    }
}
