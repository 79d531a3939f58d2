package dev.triptych.sql.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ResultColumn;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sqlite.core.CoreStatement;

/** Finds the types of a query's columns. SQLite knows them only for the columns of tables. */
final class SqliteQueryTypes {
    /** An item of a select list that is one call, whose arguments nest at most twice. Its label follows. */
    private static final String CALL =
            "(?is)(?:\\bselect|\\bdistinct|,)\\s*(\\w+)\\s*\\(((?:[^()]|\\((?:[^()]|\\([^()]*+\\))*+\\))*+)\\)\\s*(?:as\\s+)?[\"`\\[]?";

    private SqliteQueryTypes() {}

    static List<ResultColumn> describe(Sql sql, String query, ZoneId zone) throws SQLException {
        List<ResultColumn> columns = new ArrayList<>();
        try (PreparedStatement statement = sql.connection().prepareStatement(query)) {
            statement.unwrap(CoreStatement.class).pointer.safeRunConsume((database, pointer) -> {
                for (int i = 0; i < database.column_count(pointer); i++) {
                    String label = database.column_name(pointer, i);
                    String declared = requireNonNullElse(database.column_decltype(pointer, i), "");
                    SqliteType type = new SqliteType(declared.isEmpty() ? typeOfCall(query, label) : declared);
                    columns.add(new ResultColumn(label, type.inResult().inZone(zone)));
                }
            });
        }
        return columns;
    }

    /** The type that a function is known to give, or none. */
    private static String typeOfCall(String query, String label) {
        Matcher call = Pattern.compile(CALL + Pattern.quote(label) + "(?!\\w)").matcher(query);
        if (!call.find()) {
            return "";
        }
        return switch (call.group(1).toLowerCase(Locale.ROOT)) {
            case "count", "length", "unixepoch" -> "integer";
            case "sum", "total", "avg", "round" -> "numeric";
            case "group_concat", "lower", "upper", "trim", "strftime", "printf", "format" -> "text";
            case "cast" -> call.group(2).replaceFirst("(?is).*\\bas\\s+", "").strip();
            default -> "";
        };
    }
}
