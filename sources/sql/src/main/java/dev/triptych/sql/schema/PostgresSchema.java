package dev.triptych.sql.schema;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.jdbc.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads PostgreSQL's catalog, in four queries however many tables there are. */
final class PostgresSchema {
    private static final String IN_SCHEMA =
            "c.relnamespace = (select oid from pg_namespace where nspname = current_schema())";

    /** A domain counts as the type that it is made from. */
    private static final String COLUMNS = """
            with recursive base (oid, base, modifier, required, defaulted) as (
                select oid, oid, -1, false, false from pg_type where typtype <> 'd'
                union all
                select d.oid, b.base, greatest(d.typtypmod, b.modifier), d.typnotnull or b.required, d.typdefault is not null or b.defaulted
                from pg_type d join base b on d.typbasetype = b.oid where d.typtype = 'd')
            select c.relname, a.attname, t.typname, format_type(t.oid, -1), greatest(a.atttypmod, b.modifier),
                   not (a.attnotnull or b.required), a.atthasdef or b.defaulted or a.attidentity <> '',
                   a.attgenerated <> '' or a.attidentity = 'a', coalesce(col_description(c.oid, a.attnum), ''),
                   array(select cast(enumlabel as text) from pg_enum where enumtypid = t.oid order by enumsortorder)
            from pg_class c
            join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
            join base b on b.oid = a.atttypid
            join pg_type t on t.oid = b.base
            where has_column_privilege(c.oid, a.attnum, 'select') and
            """ + IN_SCHEMA + " order by c.relname, a.attnum";

    private static final String CONSTRAINTS = "select c.relname, k.conname, k.contype, "
            + names("k.conrelid", "k.conkey") + ", p.relname, " + names("k.confrelid", "k.confkey")
            + " from pg_constraint k join pg_class c on c.oid = k.conrelid"
            + " left join pg_class p on p.oid = k.confrelid and p.relnamespace = c.relnamespace where " + IN_SCHEMA
            + " order by k.conname";

    private static final String INDEXES = "select c.relname, n.relname, pg_get_indexdef(i.indexrelid) from pg_index i"
            + " join pg_class c on c.oid = i.indrelid join pg_class n on n.oid = i.indexrelid"
            + " where i.indisunique and not exists (select 1 from pg_constraint where conindid = i.indexrelid and contype <> 'f') and "
            + IN_SCHEMA;

    /** What a length or precision is offset by, in a type's modifier. */
    private static final int HEADER = 4;

    private PostgresSchema() {}

    static Map<String, SqlTable> read(Sql sql) throws SQLException {
        Tables tables = new Tables(sql);
        tables.list(
                "select relname from pg_class c where relkind in ('r', 'p', 'v', 'm', 'f') and not relispartition and "
                        + IN_SCHEMA,
                row -> new SqlTable(row.getString(1), true));
        tables.describe(COLUMNS, (table, row) -> {
            ColumnType type = type(row.getString(3), row.getString(4), row.getInt(5), strings(row, 10));
            table.add(new SqlColumn(
                    row.getString(2),
                    type,
                    row.getBoolean(6),
                    row.getBoolean(7),
                    row.getBoolean(8),
                    row.getString(9),
                    type == null ? SqlColumn.unmappable(row.getString(4)) : null));
        });
        tables.describe(CONSTRAINTS, (table, row) -> {
            table.addConstraint(row.getString(2), strings(row, 4));
            if (row.getString(3).equals("p")) {
                table.setKey(strings(row, 4));
            } else if (row.getString(3).equals("f")) {
                // A parent in another schema goes by no name, and so is never published.
                table.add(new SqlTable.ForeignKey(
                        row.getString(2), strings(row, 4), requireNonNullElse(row.getString(5), ""), strings(row, 6)));
            }
        });
        tables.describe(
                INDEXES,
                (table, row) -> table.addConstraint(
                        row.getString(2),
                        table.columnsIn(row.getString(3).replaceAll("^.*? USING \\w+ | WHERE .*", ""))));
        return tables.byName();
    }

    private static @Nullable ColumnType type(String name, String sqlType, int modifier, List<String> labels) {
        if (!labels.isEmpty()) {
            return ColumnType.of(new EnumType(name, labels)).sentAs(sqlType);
        }
        int size = modifier - HEADER;
        return switch (name) {
            case "bool" -> ColumnType.of(ScalarType.BOOLEAN);
            case "int2" -> ColumnType.whole(Short.MIN_VALUE, Short.MAX_VALUE);
            case "int4" -> ColumnType.of(ScalarType.INT);
            case "int8" -> ColumnType.of(ScalarType.LONG);
            case "float4" -> ColumnType.of(ScalarType.DOUBLE).sentAs(sqlType);
            case "float8" -> ColumnType.of(ScalarType.DOUBLE);
            // The precision is in the high half, and the scale, with its sign, in the low eleven bits.
            case "numeric" ->
                size < 0 ? ColumnType.of(ScalarType.DECIMAL) : ColumnType.decimal(size >> 16, size << 21 >> 21);
            case "money" -> ColumnType.decimal(18, 2).readAs("numeric");
            case "text", "name", "varchar", "bpchar" -> ColumnType.sized(ScalarType.STRING, size);
            case "citext", "jsonb", "inet", "cidr", "macaddr", "interval", "timetz" ->
                ColumnType.of(ScalarType.STRING).sentAs(sqlType);
            // These two have no equality and no order.
            case "json", "xml" ->
                ColumnType.of(ScalarType.STRING).sentAs(sqlType).readAs("text");
            case "date" -> ColumnType.of(ScalarType.DATE);
            case "time" -> ColumnType.of(ScalarType.TIME);
            case "timestamp", "timestamptz" -> ColumnType.of(ScalarType.DATE_TIME);
            case "uuid" -> ColumnType.of(ScalarType.UUID);
            case "bytea" -> ColumnType.of(ScalarType.BYTES);
            default -> null;
        };
    }

    private static String names(String table, String numbers) {
        return "array(select cast(attname as text) from unnest(" + numbers + ") with ordinality as u (number, place)"
                + " join pg_attribute on attrelid = " + table + " and attnum = u.number order by u.place)";
    }

    private static List<String> strings(ResultSet row, int index) throws SQLException {
        return List.of((String[]) row.getArray(index).getArray());
    }
}
