package dev.triptych.sql.schema;

import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.jdbc.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the information schema of MariaDB or MySQL. */
final class MariaDbSchema {
    private static final String TABLES = """
            select t.table_name, coalesce(e.transactions, 'YES') = 'YES'
            from information_schema.tables t left join information_schema.engines e on e.engine = t.engine
            where t.table_schema = database() and t.table_type <> 'SEQUENCE'""";

    /** Names stand apart by NUL, which none can hold. */
    private static final String KEYS = """
            select table_name, constraint_name, group_concat(column_name order by ordinal_position separator '\0'),
                   max(if(referenced_table_schema = table_schema, referenced_table_name, '')),
                   group_concat(referenced_column_name order by ordinal_position separator '\0')
            from information_schema.key_column_usage where table_schema = database()
            group by cast(table_name as binary), table_name, constraint_name, referenced_table_name""";

    private static final String COLUMNS = """
            select table_name, column_name, data_type, column_type, character_maximum_length, numeric_precision, numeric_scale,
                   is_nullable = 'YES', column_default is not null, lower(extra), column_comment
            from information_schema.columns where table_schema = database() order by ordinal_position""";

    private static final String CHECKS = """
            select t.table_name, c.constraint_name, c.check_clause
            from information_schema.check_constraints c join information_schema.table_constraints t using (constraint_schema, constraint_name)
            where c.constraint_schema = database() and t.constraint_type = 'CHECK'""";

    private static final Pattern LABEL = Pattern.compile("'((?:[^']|'')*+)'");
    private static final int ROWS_SURVEYED = 100_000;

    private MariaDbSchema() {}

    static Map<String, SqlTable> read(Sql sql, Predicate<String> wanted) throws SQLException {
        Tables tables = new Tables(sql);
        tables.list(TABLES, row -> new SqlTable(row.getString(1), row.getBoolean(2)));
        tables.describe(KEYS, (table, row) -> {
            List<String> columns = List.of(row.getString(3).split("\0", -1));
            table.addConstraint(row.getString(2), columns);
            if (row.getString(2).equals("PRIMARY")) {
                table.setKey(columns);
            } else if (row.getString(5) != null) {
                table.add(new SqlTable.ForeignKey(
                        row.getString(2),
                        columns,
                        row.getString(4),
                        List.of(row.getString(5).split("\0", -1))));
            }
        });
        tables.describe(COLUMNS, (table, row) -> {
            if (wanted.test(table.name())) {
                table.add(column(sql, table, row));
            }
        });
        // MariaDB says which table a check is on, and lets two tables use one name; MySQL does neither.
        boolean mysql = sql.connection().getMetaData().getDatabaseProductName().equals("MySQL");
        tables.describe(
                mysql
                        ? CHECKS
                        : "select table_name, constraint_name, check_clause from information_schema.check_constraints where constraint_schema = database()",
                (table, row) -> table.addConstraint(row.getString(2), table.columnsIn(row.getString(3))));
        return tables.byName();
    }

    private static SqlColumn column(Sql sql, SqlTable table, ResultSet row) throws SQLException {
        String name = row.getString(2);
        String declared = row.getString(4);
        String extra = row.getString(10);
        boolean assigned = extra.contains("auto_increment");
        boolean isId = assigned
                || table.foreignKeys().stream().anyMatch(key -> key.columns().contains(name));
        ColumnType type = type(row.getString(3), declared, row.getLong(5), row.getInt(6), row.getInt(7), isId);
        String remark = type == null ? SqlColumn.unmappable(declared) : null;
        if (declared.startsWith("tinyint(1)")) {
            if (holdsOnlyFlags(sql, table.name(), name)) {
                type = ColumnType.of(ScalarType.BOOLEAN);
            } else {
                remark = "is published as int, since it holds values other than 0 and 1";
            }
        }
        return new SqlColumn(
                name,
                type,
                row.getBoolean(8),
                row.getBoolean(9) || assigned,
                extra.matches(".*(virtual|stored) generated.*"),
                row.getString(11),
                remark);
    }

    /** A boolean is only another name for tinyint(1), which some schemas use for small numbers. */
    private static boolean holdsOnlyFlags(Sql sql, String table, String column) throws SQLException {
        return sql.first(
                        "select 1 from (select " + quoted(column) + " as flag from " + quoted(table) + " limit "
                                + ROWS_SURVEYED + ") as head where flag not in (0, 1) limit 1",
                        row -> true)
                .isEmpty();
    }

    private static @Nullable ColumnType type(
            String name, String declared, long length, int precision, int scale, boolean isId) {
        boolean unsigned = declared.contains(" unsigned");
        return switch (name) {
            case "tinyint" -> whole(8, unsigned);
            case "smallint" -> whole(16, unsigned);
            case "mediumint" -> whole(24, unsigned);
            case "int" -> unsigned ? whole(32, true) : ColumnType.of(ScalarType.INT);
            // An id never nears 2^63, but a hash may pass it.
            case "bigint" ->
                !unsigned
                        ? ColumnType.of(ScalarType.LONG)
                        : isId
                                ? ColumnType.of(ScalarType.LONG).unsigned()
                                : ColumnType.decimal(20, 0).unsigned();
            case "bit" ->
                precision == 1
                        ? ColumnType.of(ScalarType.BOOLEAN)
                        : precision < Long.SIZE ? whole(precision, true) : null;
            case "year" -> ColumnType.whole(1901, 2155);
            case "decimal" ->
                unsigned ? ColumnType.decimal(precision, scale).unsigned() : ColumnType.decimal(precision, scale);
            case "float" -> ColumnType.of(ScalarType.DOUBLE).sentAs("float");
            case "double" -> ColumnType.of(ScalarType.DOUBLE);
            case "char", "varchar" -> ColumnType.sized(ScalarType.STRING, length);
            case "tinytext", "text", "mediumtext", "longtext", "json", "set", "inet4", "inet6" ->
                ColumnType.of(ScalarType.STRING);
            case "enum" ->
                ColumnType.of(new EnumType(
                        name,
                        LABEL.matcher(declared)
                                .results()
                                .map(label -> label.group(1).replace("''", "'").replace("\\\\", "\\"))
                                .toList()));
            case "binary", "varbinary" -> ColumnType.sized(ScalarType.BYTES, length);
            case "tinyblob", "blob", "mediumblob", "longblob" -> ColumnType.of(ScalarType.BYTES);
            case "date" -> ColumnType.of(ScalarType.DATE);
            case "time" -> ColumnType.of(ScalarType.TIME);
            case "datetime", "timestamp" -> ColumnType.of(ScalarType.DATE_TIME);
            case "uuid" -> ColumnType.of(ScalarType.UUID);
            default -> null;
        };
    }

    private static ColumnType whole(int bits, boolean unsigned) {
        long half = 1L << (bits - 1);
        return unsigned ? ColumnType.whole(0, half - 1 + half) : ColumnType.whole(-half, half - 1);
    }

    private static String quoted(String name) {
        return '`' + name.replace("`", "``") + '`';
    }
}
