package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlTable;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Prints a database's data map, for its operator to edit. */
public final class DataMapPrinter {
    private static final Pattern PLAIN = Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)[A-Za-z_]\\w*");
    private static final Pattern PASSWORD = Pattern.compile("(?i)(\\w*password)=[^&;]*");

    private DataMapPrinter() {}

    /** Returns a configuration file that publishes what {@code --publish} would. It holds no password. */
    public static String print(Database database, Consumer<String> warnings) {
        StringBuilder yaml =
                new StringBuilder("""
                # On the left stand public names, on the right those in SQL. Whatever is not listed is hidden.
                # A table also takes 'access' and 'strict-delete' of its own.
                services:
                  %s:
                    database: %s
                    access: {read: admin, write: admin}  # public, user or the name of a role
                    tables:
                """.formatted(scalar(serviceName(database.url())), address(database.url())));
        for (Choice choice :
                Choices.read(database, new DataMap(AccessRule.ADMIN, AccessRule.ADMIN, false, null), warnings)) {
            yaml.append("      ")
                    .append(scalar(choice.name()))
                    .append(":\n")
                    .append("        table: ")
                    .append(scalar(choice.table().name()))
                    .append('\n')
                    .append("        singular: ")
                    .append(scalar(choice.singular()))
                    .append('\n')
                    .append("        fields:\n");
            choice.fields()
                    .forEach((name, column) -> yaml.append("          ")
                            .append(scalar(name))
                            .append(": ")
                            .append(scalar(column.name()))
                            .append("  # ")
                            .append(describe(column, choice.table()))
                            .append('\n'));
        }
        return yaml.toString();
    }

    private static String describe(SqlColumn column, SqlTable table) {
        Type type = requireNonNull(column.type()).type();
        return (type instanceof EnumType ? "enum" : type.label())
                + (table.key().contains(column.name()) ? ", key" : "")
                + (column.generated() ? ", read-only" : column.isRequired() ? ", required" : "");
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
