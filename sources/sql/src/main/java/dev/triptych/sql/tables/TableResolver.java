package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.MessageText;
import dev.triptych.sql.config.TableConfig;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.service.LoadReport;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.service.UniqueNames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a data map against the schema, and finds everything that is wrong with it. */
final class TableResolver {
    /** These hold password hashes and tokens, should Triptych's own data share the database. */
    private static final Pattern OWN =
            Pattern.compile("triptych_(api_keys|counters|format|friendships|rates|replies|roles|tokens|users)");

    private final ServiceContext service;
    private final LoadReport report;
    private final List<SqlTable> tables;

    /** The tables by the names that they go by without a data map: {@code address}, or {@code sales_address}. */
    private final Map<String, SqlTable> byShortName = new LinkedHashMap<>();

    private record Entry(String name, SqlTable table, TableConfig config) {
        String singular() {
            return requireNonNullElse(config.singular(), name);
        }
    }

    TableResolver(ServiceContext service, List<SqlTable> tables) {
        this.service = service;
        this.report = service.report();
        this.tables = tables.stream()
                .filter(table -> !OWN.matcher(table.name().name()).matches())
                .toList();
        Function<QualifiedName, String> shortName =
                UniqueNames.shortNames(this.tables.stream().map(SqlTable::name).toList());
        UniqueNames unique = new UniqueNames();
        this.tables.forEach(table -> byShortName.put(unique.claim(shortName.apply(table.name())), table));
    }

    List<TableModel> resolve() {
        Map<String, TableConfig> listed = service.map().tables();
        List<Entry> entries = new ArrayList<>();
        if (listed == null) {
            Iterator<String> names =
                    UniqueNames.publicNames(List.copyOf(byShortName.keySet())).iterator();
            byShortName.values().forEach(table -> entries.add(new Entry(names.next(), table, TableConfig.DEFAULTS)));
        } else {
            listed.forEach((name, config) -> find(requireNonNullElse(config.table(), name))
                    .ifPresent(table -> entries.add(new Entry(name, table, config))));
            tables.stream()
                    .filter(table ->
                            entries.stream().noneMatch(entry -> entry.table().equals(table)))
                    .forEach(table -> report.leaveOut("table " + table.name(), "'tables' does not list it"));
        }
        entries.forEach(entry -> service.types().reserveTable(entry.singular()));
        return entries.stream().flatMap(entry -> model(entry).stream()).toList();
    }

    private Optional<SqlTable> find(String sqlName) {
        if (byShortName.containsKey(sqlName)) {
            return Optional.of(byShortName.get(sqlName));
        }
        List<SqlTable> found =
                tables.stream().filter(table -> table.name().isWritten(sqlName)).toList();
        if (found.size() == 1) {
            return Optional.of(found.get(0));
        }
        if (found.isEmpty()) {
            report.problem("the database has no table or view " + MessageText.quote(sqlName)
                    + MessageText.hint(sqlName, byShortName.keySet()));
        } else {
            report.problem("several schemas have a table " + MessageText.quote(sqlName) + ". Set 'table' to one of "
                    + found.stream().map(table -> table.name().toString()).collect(Collectors.joining(", ")) + ".");
        }
        return Optional.empty();
    }

    private Optional<TableModel> model(Entry entry) {
        Stream.of(entry.name(), entry.singular()).distinct().forEach(report::requireIdentifier);
        SqlTable table = entry.table();
        String fault = table.fault();
        if (fault != null) {
            return unpublishable(table, fault);
        }
        ColumnSelection columns = new ColumnSelection(service, table, entry.config());
        if (columns.fields().isEmpty()) {
            return unpublishable(table, "it has no column to show");
        }
        TableModel model = new TableModel(service, entry.name(), entry.singular(), entry.config(), columns);
        table.remarks().forEach(remark -> report.warn(entry.name() + " " + remark + "."));
        if (!columns.isReadable()) {
            report.warn(entry.name() + " cannot be read, since the database user may only insert into it.");
        } else if (!columns.key().isEmpty() && !model.isKeyed()) {
            report.warn(entry.name() + " is read-only, since its key (" + String.join(", ", columns.key())
                    + ") is not published.");
        } else if (model.isKeyed() && !columns.withheld().isEmpty()) {
            report.warn(entry.name() + " has no create operation, since a new row needs "
                    + String.join(", ", columns.withheld()) + ", which is not published.");
        }
        return Optional.of(model);
    }

    private Optional<TableModel> unpublishable(SqlTable table, String reason) {
        String message = MessageText.quote(table.name().name()) + " cannot be published: " + reason + ".";
        if (service.map().tables() == null) {
            report.warn(message);
            report.leaveOut("table " + table.name(), reason);
        } else {
            report.problem(message);
        }
        return Optional.empty();
    }
}
