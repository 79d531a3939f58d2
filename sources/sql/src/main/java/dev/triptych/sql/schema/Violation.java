package dev.triptych.sql.schema;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.sql.database.Engine;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;
import org.sqlite.SQLiteException;

/**
 * Why a database refused a statement, where the caller's values or rights are the cause.
 *
 * @param columns the columns at fault, if the database says
 */
public record Violation(Kind kind, List<String> columns) {
    /** The kinds of refusal. */
    public enum Kind {
        DUPLICATE,
        /** A foreign key failed: from this table if there are columns, else either way. */
        REFERENCE,
        MISSING,
        CHECK,
        /** The column's type cannot hold the value. */
        MISFIT,
        /** A trigger, or a constraint of some other kind. */
        RULE,
        /** The database's user may not do this. */
        DENIED
    }

    private static final int SQLITE_READ_ONLY = 8;
    private static final Pattern SQLITE_SUBJECT = Pattern.compile("(?s)\\([A-Z ]+ constraint failed: (.*)\\)$");
    private static final Pattern MARIADB_KEY = Pattern.compile("(?s).* for key '(.*)'$");
    private static final Pattern MARIADB_CONSTRAINT = Pattern.compile("(?i)constraint [`'](.*?)[`'] ");
    private static final Pattern MARIADB_COLUMN =
            Pattern.compile("(?si).*(?:column|field) (?:`.*`\\.)?[`'](.*?)[`'](?: |$)");

    /** Empty if the failure is of another sort. */
    public static Optional<Violation> of(SQLException failure, Engine engine, SqlTable table) {
        return Optional.ofNullable(
                switch (engine) {
                    case SQLITE -> ofSqlite(failure, table);
                    case POSTGRESQL -> ofPostgres(failure, table);
                    case MARIADB -> ofMariaDb(failure, table);
                });
    }

    private static @Nullable Violation ofSqlite(SQLException failure, SqlTable table) {
        if (!(failure instanceof SQLiteException refused)) {
            return null;
        }
        String subject = part(SQLITE_SUBJECT, failure);
        List<String> named = table.columnsOf(subject.replaceFirst("^index '(.*)'$", "$1"));
        List<String> listed = table.columns().keySet().stream()
                .filter(column -> (", " + subject + ", ").contains(", " + table.name() + "." + column + ", "))
                .toList();
        return switch (refused.getResultCode()) {
            case SQLITE_CONSTRAINT_PRIMARYKEY, SQLITE_CONSTRAINT_UNIQUE ->
                new Violation(Kind.DUPLICATE, named.isEmpty() ? listed : named);
            case SQLITE_CONSTRAINT_FOREIGNKEY -> new Violation(Kind.REFERENCE, List.of());
            case SQLITE_CONSTRAINT_NOTNULL -> new Violation(Kind.MISSING, listed);
            case SQLITE_CONSTRAINT_CHECK ->
                new Violation(Kind.CHECK, named.isEmpty() ? table.columnsIn(subject) : named);
            // ON DELETE RESTRICT is reported as a trigger.
            case SQLITE_CONSTRAINT_TRIGGER ->
                new Violation(
                        String.valueOf(failure.getMessage()).contains("FOREIGN KEY") ? Kind.REFERENCE : Kind.RULE,
                        List.of());
            case SQLITE_CONSTRAINT_DATATYPE, SQLITE_MISMATCH, SQLITE_TOOBIG -> new Violation(Kind.MISFIT, List.of());
            default -> failure.getErrorCode() == SQLITE_READ_ONLY ? new Violation(Kind.DENIED, List.of()) : null;
        };
    }

    private static @Nullable Violation ofPostgres(SQLException failure, SqlTable table) {
        ServerErrorMessage error = failure instanceof PSQLException refused ? refused.getServerErrorMessage() : null;
        if (error == null) {
            return null;
        }
        List<String> columns = !table.name().equals(error.getTable())
                ? List.of()
                : error.getColumn() != null
                        ? List.of(error.getColumn())
                        : table.columnsOf(requireNonNullElse(error.getConstraint(), ""));
        String state = String.valueOf(failure.getSQLState());
        Kind kind = switch (state) {
            case "23505", "23P01" -> Kind.DUPLICATE;
            case "23503", "23001" -> Kind.REFERENCE;
            case "23502" -> Kind.MISSING;
            case "23514", "44000" -> Kind.CHECK;
            case "54000" -> Kind.MISFIT;
            case "42501", "25006" -> Kind.DENIED;
            default ->
                state.startsWith("22")
                        ? Kind.MISFIT
                        : state.startsWith("23") || state.startsWith("P0") ? Kind.RULE : null;
        };
        return kind == null ? null : new Violation(kind, columns);
    }

    private static @Nullable Violation ofMariaDb(SQLException failure, SqlTable table) {
        List<String> column = List.of(part(MARIADB_COLUMN, failure));
        return switch (failure.getErrorCode()) {
            case 1062, 1586 -> new Violation(Kind.DUPLICATE, constrained(table, part(MARIADB_KEY, failure)));
            case 1452 -> new Violation(Kind.REFERENCE, constrained(table, part(MARIADB_CONSTRAINT, failure)));
            case 1451 -> new Violation(Kind.REFERENCE, List.of());
            case 1048, 1364 -> new Violation(Kind.MISSING, column);
            case 4025, 3819 -> new Violation(Kind.CHECK, constrained(table, part(MARIADB_CONSTRAINT, failure)));
            // Truncated data, then text that the column's character set lacks.
            case 1265, 1267, 1270, 1271 -> new Violation(Kind.MISFIT, column);
            case 1644 -> new Violation(Kind.RULE, List.of());
            case 1036, 1142, 1143, 1290 -> new Violation(Kind.DENIED, List.of());
            default ->
                String.valueOf(failure.getSQLState()).startsWith("22") ? new Violation(Kind.MISFIT, column) : null;
        };
    }

    /** A message may put the table in front of the constraint's name. */
    private static List<String> constrained(SqlTable table, String name) {
        return table.columnsOf(
                name.startsWith(table.name() + ".")
                        ? name.substring(table.name().length() + 1)
                        : name);
    }

    private static String part(Pattern pattern, SQLException failure) {
        Matcher matcher = pattern.matcher(String.valueOf(failure.getMessage()));
        return matcher.find() ? matcher.group(1) : "";
    }
}
