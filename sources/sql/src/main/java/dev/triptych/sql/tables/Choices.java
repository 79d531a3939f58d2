package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.SetupException;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.schema.Schema;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a data map against the schema, and finds everything that is wrong with it. */
final class Choices {
    private static final TableMap WHOLE = new TableMap(null, null, null, null, null, null);

    private final DataMap map;
    private final Map<String, SqlTable> schema;
    private final Consumer<String> warnings;
    private final List<String> problems = new ArrayList<>();

    private Choices(DataMap map, Map<String, SqlTable> schema, Consumer<String> warnings) {
        this.map = map;
        this.schema = schema;
        this.warnings = warnings;
    }

    static List<Choice> read(Database database, DataMap map, Consumer<String> warnings) {
        Map<String, TableMap> listed = map.tables();
        Set<String> wanted = new HashSet<>();
        if (listed != null) {
            listed.forEach((name, table) -> wanted.add(requireNonNullElse(table.table(), name)));
        }
        Choices reader =
                new Choices(map, Schema.read(database, name -> listed == null || wanted.contains(name)), warnings);
        List<Choice> choices = new ArrayList<>();
        if (listed == null) {
            Namer.publicToSql(reader.schema.keySet())
                    .forEach((name, sqlName) ->
                            reader.table(name, sqlName, WHOLE).ifPresent(choices::add));
        } else {
            listed.forEach((name, table) -> reader.table(name, requireNonNullElse(table.table(), name), table)
                    .ifPresent(choices::add));
        }
        if (choices.isEmpty() && reader.problems.isEmpty()) {
            reader.problems.add("there is no table to publish in " + database.url() + ".");
        }
        SetupException.throwIfAny(reader.problems);
        return choices;
    }

    private Optional<Choice> table(String name, String sqlName, TableMap entry) {
        String singular = requireNonNullElse(entry.singular(), name);
        Stream.of(name, singular).distinct().forEach(this::requireIdentifier);
        SqlTable table = schema.get(sqlName);
        if (table == null) {
            problems.add("the database has no table or view " + MessageText.quote(sqlName)
                    + MessageText.hint(sqlName, schema.keySet()));
            return Optional.empty();
        }
        Map<String, SqlColumn> fields = table.fault() == null ? fields(table, entry.fields()) : Map.of();
        if (fields.isEmpty()) {
            String reason = MessageText.quote(sqlName) + " cannot be published: "
                    + requireNonNullElse(table.fault(), "it has no column to show");
            (map.tables() == null ? warnings : (Consumer<String>) problems::add).accept(reason + ".");
            return Optional.empty();
        }
        Choice choice = new Choice(
                name,
                singular,
                table,
                fields,
                requireNonNullElse(entry.read(), map.read()),
                requireNonNullElse(entry.write(), map.write()),
                requireNonNullElse(entry.strictDelete(), map.strictDelete()));
        if (!table.key().isEmpty() && !choice.isKeyed()) {
            warnings.accept(
                    name + " is read-only, since its key (" + String.join(", ", table.key()) + ") is not published.");
        } else if (choice.isKeyed() && !choice.withheld().isEmpty()) {
            warnings.accept(name + " has no create operation, since a new row needs "
                    + String.join(", ", choice.withheld()) + ", which is not published.");
        }
        return Optional.of(choice);
    }

    private Map<String, SqlColumn> fields(SqlTable table, @Nullable Map<String, String> listed) {
        Map<String, SqlColumn> fields = new LinkedHashMap<>();
        Set<String> used = new HashSet<>();
        (listed != null ? listed : Namer.publicToSql(table.columns().keySet())).forEach((name, sqlName) -> {
            requireIdentifier(name);
            SqlColumn column = table.columns().get(sqlName);
            if (column == null) {
                problems.add(MessageText.quote(table.name()) + " has no column " + MessageText.quote(sqlName)
                        + MessageText.hint(sqlName, table.columns().keySet()));
                return;
            }
            String place = MessageText.printable(table.name()) + "." + MessageText.printable(sqlName);
            if (!used.add(sqlName)) {
                problems.add(place + " is listed under two names. Keep one.");
            }
            if (column.remark() != null) {
                warnings.accept(place + " " + column.remark() + ".");
            }
            if (column.type() != null) {
                fields.put(name, column);
            }
        });
        return fields;
    }

    private void requireIdentifier(String name) {
        if (!NamingConventions.isIdentifier(name)) {
            problems.add(MessageText.quote(name)
                    + " cannot be a public name. Use letters, digits and '_', and do not begin with a digit.");
        }
    }
}
