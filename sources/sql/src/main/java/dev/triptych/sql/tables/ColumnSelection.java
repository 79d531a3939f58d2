package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.sql.config.DataMap;
import dev.triptych.sql.config.TableConfig;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlColumn.Trait;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.service.LoadReport;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.service.UniqueNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies a table's entry to its columns: which are published, under which names, and which are key, owner or JSON. */
final class ColumnSelection {
    private final LoadReport report;
    private final SqlTable table;
    private final TableConfig config;

    /** Every column, by its SQL name, as the entry changes it. */
    private final Map<String, SqlColumn> columns;

    /** Public name to SQL name, for the published ones. */
    private final Map<String, String> fields = new LinkedHashMap<>();

    private final boolean readable;
    private final List<String> key;
    private final @Nullable String owner;

    ColumnSelection(ServiceContext service, SqlTable table, TableConfig config) {
        this.report = service.report();
        this.table = table;
        this.config = config;
        this.columns = new LinkedHashMap<>(table.columns());
        this.readable = columns.values().stream().anyMatch(column -> column.has(Trait.READABLE));
        if (config.fields() == null) {
            selectAll(service.map());
        } else {
            config.fields().forEach(this::select);
        }
        fields.values().stream()
                .map(this::column)
                .filter(column -> column.remark() != null)
                .forEach(column -> report.warn(place(column.name()) + " " + column.remark() + "."));
        resolve(config.filled()).forEach(name -> columns.put(name, column(name).with(Trait.DEFAULTED, true)));
        resolve(config.json()).forEach(this::carryAsJson);
        this.key = config.key().isEmpty() ? table.key() : configuredKey();
        this.owner = config.owner() == null ? null : owner(config.owner());
    }

    SqlTable table() {
        return table;
    }

    Map<String, String> fields() {
        return fields;
    }

    Collection<SqlColumn> all() {
        return columns.values();
    }

    SqlColumn column(String sqlName) {
        return requireNonNull(columns.get(sqlName));
    }

    /** False if the database user may only insert. */
    boolean isReadable() {
        return readable;
    }

    List<String> key() {
        return key;
    }

    /** Whether callers see the whole key, and so can address a row. */
    boolean isKeyed() {
        return readable
                && !key.isEmpty()
                && key.stream()
                        .allMatch(name -> fields.containsValue(name)
                                && column(name).type().type().isSimple());
    }

    @Nullable
    String owner() {
        return owner;
    }

    /** The columns that a new row needs and a caller cannot give. */
    List<String> withheld() {
        return columns.values().stream()
                .filter(column -> column.isRequired()
                        && !fields.containsValue(column.name())
                        && !column.name().equals(owner))
                // What the database user cannot see, a trigger must be filling.
                .filter(column -> column.has(Trait.READABLE) || column.has(Trait.INSERTABLE))
                .map(SqlColumn::name)
                .toList();
    }

    /** The SQL name of a column that the entry names by its public name or its own; empty after noting a problem. */
    Optional<String> resolve(String name) {
        String sqlName = fields.getOrDefault(name, name);
        return exists(sqlName) ? Optional.of(sqlName) : Optional.empty();
    }

    private List<String> resolve(List<String> names) {
        return names.stream().flatMap(name -> resolve(name).stream()).distinct().toList();
    }

    private void selectAll(DataMap map) {
        boolean forAdmins = requireNonNullElse(config.read(), map.read()).equals(AccessRule.ADMIN)
                && requireNonNullElse(config.write(), map.write()).equals(AccessRule.ADMIN);
        List<SqlColumn> permitted = new ArrayList<>();
        for (SqlColumn column : columns.values()) {
            if (isPermitted(column)) {
                permitted.add(column);
            } else {
                report.leaveOut("column " + place(column.name()), "the database user may not read it");
            }
        }
        Iterator<String> names = UniqueNames.publicNames(
                        permitted.stream().map(SqlColumn::name).toList())
                .iterator();
        for (SqlColumn column : permitted) {
            String name = names.next();
            if (forAdmins || map.allColumns() || !column.type().has(ColumnType.Trait.OPT_IN)) {
                fields.put(name, column.name());
            } else {
                String reason =
                        "a column of its type is published only for admins, unless 'fields' lists it or the service has 'all-columns: true'";
                report.warn(place(column.name()) + " is left out, since " + reason + ".");
                report.leaveOut("column " + place(column.name()), reason);
            }
        }
    }

    private void select(String name, String sqlName) {
        report.requireIdentifier(name);
        if (!exists(sqlName)) {
            return;
        }
        if (fields.containsValue(sqlName)) {
            report.problem(place(sqlName) + " is listed under two names. Keep one.");
        } else if (isPermitted(column(sqlName))) {
            fields.put(name, sqlName);
        } else {
            report.problem(
                    "the database user may not read " + place(sqlName) + ". Grant that, or take it out of 'fields'.");
        }
    }

    private boolean isPermitted(SqlColumn column) {
        return column.has(readable ? Trait.READABLE : Trait.INSERTABLE);
    }

    private boolean exists(String sqlName) {
        if (!columns.containsKey(sqlName)) {
            report.problem(MessageText.quote(table.name().name()) + " has no column " + MessageText.quote(sqlName)
                    + MessageText.hint(sqlName, columns.keySet()));
        }
        return columns.containsKey(sqlName);
    }

    private void carryAsJson(String sqlName) {
        SqlColumn column = column(sqlName);
        if (column.type().type() == ScalarType.STRING) {
            columns.put(sqlName, column.withType(column.type().asJson()));
        } else {
            report.problem("'json' lists " + place(sqlName) + ", which holds neither JSON nor text.");
        }
    }

    /** A view declares nothing of its columns, so its key is taken to be never null, and perhaps assigned. */
    private List<String> configuredKey() {
        List<String> names = resolve(config.key());
        for (String name : names) {
            SqlColumn column = column(name);
            if (!fields.containsValue(name) || !column.type().type().isSimple()) {
                report.problem("'key' lists " + place(name) + ", which is not published as a plain value.");
            }
            boolean defaulted = column.has(Trait.DEFAULTED) || table.has(SqlTable.Trait.VIEW);
            columns.put(name, column.with(Trait.NULLABLE, false).with(Trait.DEFAULTED, defaulted));
        }
        columns.replaceAll((name, column) -> column.has(Trait.COMPUTED) ? column.with(Trait.GENERATED, true) : column);
        return names;
    }

    private @Nullable String owner(TableConfig.OwnerConfig entry) {
        String name = resolve(entry.field()).orElse(null);
        if (name == null) {
            return null;
        }
        SqlColumn column = column(name);
        Set<Type> holdIds = Set.of(ScalarType.INT, ScalarType.LONG, ScalarType.DECIMAL, ScalarType.STRING);
        Type type = column.type().type();
        boolean holdsClaims = type == ScalarType.UUID || type instanceof EnumType;
        if (!holdIds.contains(type) && !(holdsClaims && entry.claim() != null)) {
            report.problem("'owner' names " + place(name) + ", but a " + type.label() + " cannot hold "
                    + (entry.claim() == null
                            ? "a user's id. Name a claim too: {field: NAME, claim: NAME}."
                            : "a claim."));
        } else if (column.has(Trait.GENERATED)) {
            report.problem("'owner' names " + place(name)
                    + ", which only the database may write. Name a column that can take the caller's id.");
        }
        return name;
    }

    private String place(String sqlName) {
        return MessageText.printable(table.name().name()) + "." + MessageText.printable(sqlName);
    }
}
