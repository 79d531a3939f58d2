package dev.triptych.sql.tables;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.config.TableConfig;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Link;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.service.LoadReport;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of a child belong to those of a parent: a foreign key, or an entry of {@code relations}. Its columns may
 * be hidden.
 *
 * @param childrenName what the parent's entry calls it, if it declares it
 * @param parentName what the child's entry calls it, if it declares it
 */
record Relation(
        TableModel child,
        TableModel parent,
        Link link,
        @Nullable String childrenName,
        @Nullable String parentName) {
    /** Every relation among these tables. Those of a child stand together, its foreign keys first. */
    static List<Relation> among(List<TableModel> tables, LoadReport report) {
        Map<QualifiedName, List<TableModel>> bySqlName =
                tables.stream().collect(Collectors.groupingBy(table -> table.declared.name()));
        List<Relation> all = new ArrayList<>();
        for (TableModel child : tables) {
            Set<List<Object>> seen = new HashSet<>();
            for (SqlTable.ForeignKey key : child.declared.foreignKeys()) {
                for (TableModel parent : bySqlName.getOrDefault(key.parent(), List.of())) {
                    Link link =
                            new Link(child.columns(key.columns()), parent.table, parent.columns(key.parentColumns()));
                    boolean whole = link.columns().size() == key.columns().size()
                            && link.parentColumns().size() == key.columns().size();
                    if (whole && seen.add(List.of(parent, link.columns()))) {
                        all.add(new Relation(child, parent, link, null, null));
                    }
                }
            }
        }
        for (TableModel table : tables) {
            table.config
                    .relations()
                    .forEach((name, entry) ->
                            configured(table, name, entry, tables, report).ifPresent(all::add));
        }
        return all;
    }

    private static Optional<Relation> configured(
            TableModel table,
            String name,
            TableConfig.RelationConfig entry,
            List<TableModel> tables,
            LoadReport report) {
        report.requireIdentifier(name);
        String place = "the relation " + table.name + "." + MessageText.printable(name);
        Optional<TableModel> found = tables.stream()
                .filter(other -> other.name.equals(entry.table()))
                .findFirst()
                .or(() -> tables.stream()
                        .filter(other -> other.declared.name().isWritten(entry.table()))
                        .findFirst());
        if (found.isEmpty()) {
            report.problem(place + " needs the table " + MessageText.quote(entry.table()) + ", which is not published"
                    + MessageText.hint(
                            entry.table(),
                            tables.stream().map(other -> other.name).toList()));
            return Optional.empty();
        }
        TableModel other = found.get();
        List<Column> own = columns(table, entry.on().keySet());
        List<Column> others = columns(other, entry.on().values());
        if (own.size() < entry.on().size() || others.size() < entry.on().size()) {
            return Optional.empty();
        }
        if (table.record.field(name) != null) {
            report.problem(place + " has the name of a field. Give it another.");
        }
        for (int i = 0; i < own.size(); i++) {
            if (!family(own.get(i)).equals(family(others.get(i)))) {
                report.problem(place + " pairs " + own.get(i).name() + " with "
                        + others.get(i).name() + ", whose types cannot be compared.");
            }
        }
        // Where the other's key is on the right, there is one such row at most.
        Relation relation = other.isKeyed() && others.containsAll(other.table.key())
                ? new Relation(table, other, new Link(own, other.table, others), null, name)
                : new Relation(other, table, new Link(others, table.table, own), name, null);
        if (!relation.isVisible()) {
            report.problem(place + " uses a column that is not published. Add it to 'fields'.");
        }
        return Optional.of(relation);
    }

    private static List<Column> columns(TableModel table, Collection<String> names) {
        return table.columns(names.stream()
                .flatMap(name -> table.selection.resolve(name).stream())
                .toList());
    }

    private static ScalarType family(Column column) {
        return column.scalar() == ScalarType.INT || column.scalar() == ScalarType.LONG
                ? ScalarType.DECIMAL
                : column.scalar();
    }

    boolean isForeignKey() {
        return childrenName == null && parentName == null;
    }

    /** Whether callers can read its columns at both ends. */
    boolean isVisible() {
        return shows(child, link.columns()) && shows(parent, link.parentColumns());
    }

    private static boolean shows(TableModel table, List<Column> columns) {
        return table.selection.isReadable()
                && table.table.columns().containsAll(columns)
                && columns.stream().allMatch(column -> column.field().type().isSimple());
    }

    /** The child's fields, to tell it from other relations between the same tables. */
    String byColumns(String separator) {
        return link.columns().stream().map(Column::name).collect(Collectors.joining(separator));
    }
}
