package dev.triptych.sql;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.triptych.call.RequestLimits;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.source.ServiceOptions;
import dev.triptych.sql.config.DataMap;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.service.LoadReport;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.tables.PublishedTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints a database's data map, for its operator to edit. */
public final class DataMapPrinter {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z_]\\w*");
    private static final Pattern PASSWORD = Pattern.compile("(?i)(\\w*password)=[^&;]*");

    private DataMapPrinter() {}

    /**
     * Returns a configuration file that publishes what {@code --publish} would. It holds no password.
     *
     * @param schemas none for the connection's own
     */
    public static String print(Database database, List<String> schemas, Consumer<String> warnings) {
        String name = serviceName(database.url());
        ServiceOptions options = new ServiceOptions(new Service.Identity(name, 1, false, false));
        LoadReport report = new LoadReport(warnings, (what, reason) -> {});
        DatabaseService whole = new DatabaseService(
                new ServiceContext(database, DataMap.whole(schemas), options, RequestLimits.DEFAULT, report));
        whole.service();
        StringBuilder yaml = new StringBuilder("""
                # Public names are on the left, and SQL names on the right. Whatever is not listed is hidden.
                # A table also takes 'access', 'owner' and 'strict-delete' of its own.
                services:
                  %s:
                    database: %s
                    access: {read: admin, write: admin}  # public, user or the name of a role
                """.formatted(scalar(name), address(database.url())));
        if (!schemas.isEmpty()) {
            yaml.append(schemas.stream()
                    .map(DataMapPrinter::scalar)
                    .collect(Collectors.joining(", ", "    schemas: [", "]\n")));
        }
        yaml.append("    tables:\n");
        whole.tables().summaries().forEach(table -> yaml.append(entry(table, schemas.size() > 1)));
        if (!whole.routines().isEmpty()) {
            yaml.append("    routines:  # each is for admins unless its own 'access' says otherwise\n");
        }
        whole.routines()
                .forEach(routine -> yaml.append("      %s: {routine: %s, access: admin}\n"
                        .formatted(scalar(routine.name()), scalar(routine.written()))));
        return yaml.toString();
    }

    private static String entry(PublishedTables.Summary table, boolean withSchema) {
        String sqlName =
                withSchema ? table.sqlName().toString() : table.sqlName().name();
        StringBuilder yaml = new StringBuilder("      " + scalar(table.name()) + ":\n        table: " + scalar(sqlName)
                + "\n        singular: " + scalar(table.singular()) + "\n        fields:\n");
        table.fields()
                .forEach((name, column) -> yaml.append("          " + scalar(name) + ": " + scalar(column.name())
                        + "  # " + describe(column, table.key()) + "\n"));
        return yaml.toString();
    }

    private static String describe(SqlColumn column, List<String> key) {
        Type type = column.type().type();
        List<String> facts = new ArrayList<>(List.of(type instanceof EnumType ? "enum" : type.label()));
        if (key.contains(column.name())) {
            facts.add("key");
        }
        if (column.has(SqlColumn.Trait.GENERATED)) {
            facts.add("read-only");
        }
        if (column.isRequired()) {
            facts.add("required");
        }
        return String.join(", ", facts);
    }

    private static String serviceName(JdbcUrl url) {
        String last = url.toString()
                .replaceFirst(".*[/:\\\\]", "")
                .replaceFirst("\\..*", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9_]", "_");
        return last.matches("(?!v\\d+$)[a-z]\\w*") && !last.equals(Service.LIBRARY) ? last : "db";
    }

    /** Each password gives way to a variable, such as DATABASE_PASSWORD. */
    private static String address(JdbcUrl url) {
        return quoted(PASSWORD.matcher(url.value().replaceFirst("(//[^/:@]*):[^/@]*@", "$1:\\${DATABASE_PASSWORD}@"))
                .replaceAll(option -> "$1=\\${DATABASE_" + option.group(1).toUpperCase(Locale.ROOT) + "}"));
    }

    private static String scalar(String text) {
        return PLAIN.matcher(text).matches() ? text : quoted(text);
    }

    /** A JSON string is a YAML string too. */
    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
