package dev.triptych.sql.rows;

import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.schema.ColumnType.Use;
import java.util.Collections;
import java.util.List;
import org.jooq.Condition;
import org.jooq.QueryPart;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;

/** The pieces of SQL that name one table and its columns. jOOQ loads with this class, at the first query. */
record TableSql(SqlDialect dialect, Table table) {
    static {
        System.getProperties().putIfAbsent("org.jooq.no-logo", "true");
        System.getProperties().putIfAbsent("org.jooq.no-tips", "true");
    }

    String render(QueryPart statement) {
        return DSL.using(SQLDialect.valueOf(dialect.jooqDialect())).render(statement);
    }

    TableSql of(Table other) {
        return new TableSql(dialect, other);
    }

    String name() {
        return table.name().toSql(dialect::quote);
    }

    org.jooq.Table<?> source() {
        return DSL.table(DSL.raw(name()));
    }

    /** With the table in front, since SQLite reads a quoted name that it does not know as text. */
    String stored(Column column) {
        return dialect.quote(table.name().name()) + "." + dialect.quote(column.sqlName());
    }

    String column(Column column, Use use) {
        return column.type().sql(use, stored(column));
    }

    List<String> columns(List<Column> columns, Use use) {
        return columns.stream().map(column -> column(column, use)).toList();
    }

    /** One parameter for each column, as in {@code (?, ?)}. */
    static String parameters(List<Column> columns, Use use) {
        return row(columns.stream().map(column -> column.type().sql(use, "?")).toList());
    }

    static String row(List<String> values) {
        return "(" + String.join(", ", values) + ")";
    }

    static String repeated(String sql, int times) {
        return String.join(", ", Collections.nCopies(times, sql));
    }

    static org.jooq.Field<Object> field(String sql) {
        return DSL.field(DSL.raw(sql));
    }

    static List<org.jooq.Field<Object>> fields(List<String> sql) {
        return sql.stream().map(TableSql::field).toList();
    }

    static Condition condition(String sql) {
        return DSL.condition(DSL.raw(sql));
    }
}
