package dev.triptych.sql.tables;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.Engine;
import dev.triptych.sql.database.StorageException;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Rows;
import dev.triptych.sql.rows.Table;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.schema.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a caller why the database refused, by public names alone: its own words would show SQL and hidden columns. */
final class Refusals {
    private final Database database;
    private final Published published;
    private final SqlTable table;

    Refusals(Database database, Published published) {
        this.database = database;
        this.published = published;
        this.table = published.choice.table();
    }

    <T> T reading(Supplier<T> read) {
        return writing(Map.of(), read);
    }

    /** @param values what the statement writes */
    <T> T writing(Map<Column, @Nullable Object> values, Supplier<T> write) {
        try {
            return write.get();
        } catch (StorageException refused) {
            Violation violation = Violation.of(refused.sqlException(), database.engine(), table)
                    .orElseThrow(() -> refused);
            throw explain(
                    violation, values, String.valueOf(refused.sqlException().getMessage()));
        }
    }

    private ServiceException explain(Violation violation, Map<Column, @Nullable Object> values, String words) {
        List<Column> columns = published.columns(violation.columns());
        return switch (violation.kind()) {
            case DUPLICATE ->
                about(
                        ErrorCode.CONFLICT,
                        columns,
                        "is already taken" + (violation.columns().size() > 1 ? " in this combination" : ""),
                        "Another row already has these values");
            case MISSING ->
                about(
                        ErrorCode.INVALID,
                        columns,
                        "is required",
                        "The database needs a value that this call cannot give");
            case CHECK ->
                about(
                        ErrorCode.INVALID,
                        columns,
                        "breaks a rule of the database",
                        "The values break a rule of the database");
            case MISFIT ->
                about(
                        ErrorCode.INVALID,
                        columns.isEmpty() ? parsedByDatabase(values, words) : columns,
                        "is not a value that its column can hold",
                        "A value is not one that its column can hold");
            case REFERENCE -> reference(columns, values);
            case RULE -> new ServiceException(ErrorCode.CONFLICT, "A rule of the database refused the change");
            case DENIED ->
                new ServiceException(
                        ErrorCode.FORBIDDEN,
                        "The database does not let this server do that to " + published.choice.name());
        };
    }

    private ServiceException reference(List<Column> named, Map<Column, @Nullable Object> values) {
        List<Column> dangling = database.engine() == Engine.SQLITE ? dangling(values) : named;
        if (values.isEmpty() || dangling.isEmpty()) {
            return new ServiceException(
                    ErrorCode.CONFLICT,
                    values.isEmpty()
                            ? "Other rows still refer to this " + published.choice.singular()
                                    + "; change or delete them first"
                            : "The change would leave a row that refers to one that does not exist");
        }
        return about(ErrorCode.INVALID, dangling, "refers to a row that does not exist", "");
    }

    /** SQLite does not say which foreign key failed, but its transaction lives on, so each parent can be looked up. */
    private List<Column> dangling(Map<Column, @Nullable Object> values) {
        List<Column> dangling = new ArrayList<>();
        for (SqlTable.ForeignKey key : table.foreignKeys()) {
            List<Column> written = published.columns(key.columns()).stream()
                    .filter(values::containsKey)
                    .toList();
            List<Object> parts = written.stream()
                    .flatMap(column -> Stream.ofNullable(values.get(column)))
                    .toList();
            if (parts.isEmpty() || parts.size() < written.size()) {
                continue;
            }
            List<Column> parentColumns = written.stream()
                    .map(column ->
                            Column.of(key.parentColumns().get(key.columns().indexOf(column.sqlName())), column.field()))
                    .toList();
            if (!new Rows(database, new Table(key.parent(), parentColumns, List.of())).has(parentColumns, parts)) {
                dangling.addAll(written);
            }
        }
        return dangling;
    }

    /** PostgreSQL names the type that could not take a value, and not the column. */
    private static List<Column> parsedByDatabase(Map<Column, @Nullable Object> values, String words) {
        String summary = words.lines().findFirst().orElse("").toLowerCase(Locale.ROOT);
        return values.keySet().stream()
                .filter(column -> values.get(column) != null
                        && column.sentAs() != null
                        && summary.contains(column.sentAs().replace("jsonb", "json")))
                .toList();
    }

    private static ServiceException about(ErrorCode code, List<Column> columns, String phrase, String otherwise) {
        return columns.isEmpty()
                ? new ServiceException(code, otherwise)
                : ServiceException.of(
                        code,
                        columns.stream()
                                .distinct()
                                .map(column -> new FieldError(column.name(), phrase))
                                .toList());
    }
}
