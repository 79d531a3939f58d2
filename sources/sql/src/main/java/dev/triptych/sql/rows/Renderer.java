package dev.triptych.sql.rows;

import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.database.Engine;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.SQLDialect;
import org.jooq.SortField;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** Writes the SQL of a shape. Only this class touches jOOQ, which so loads at the first query and not at start-up. */
final class Renderer {
    static {
        System.getProperties().putIfAbsent("org.jooq.no-logo", "true");
        System.getProperties().putIfAbsent("org.jooq.no-tips", "true");
    }

    private final Engine engine;
    private final Table table;
    private final DSLContext jooq;

    Renderer(Engine engine, Table table) {
        this.engine = engine;
        this.table = table;
        this.jooq = DSL.using(
                switch (engine) {
                    case SQLITE -> SQLDialect.SQLITE;
                    case POSTGRESQL -> SQLDialect.POSTGRES;
                    case MARIADB -> SQLDialect.MYSQL;
                });
    }

    String sql(Shape shape) {
        if (shape instanceof Shape.Slice slice) {
            List<SortField<?>> order = Order.total(slice.order(), table).stream()
                    .<SortField<?>>map(this::sorted)
                    .toList();
            // jOOQ would put these two in another order for each dialect.
            return jooq.render(DSL.select(selected(table.columns()))
                            .from(source())
                            .where(condition(slice.filter()))
                            .orderBy(order))
                    // SQLite plans a statement again each time that a bare parameter is bound as its limit.
                    + (engine == Engine.SQLITE ? " limit ? + 0 offset ?" : " limit ? offset ?");
        }
        if (shape instanceof Shape.Count count) {
            return jooq.render(DSL.selectCount().from(source()).where(condition(count.filter())));
        }
        if (shape instanceof Shape.Find find) {
            var select = DSL.select(selected(table.columns())).from(source()).where(in(find.by(), 1));
            return jooq.render(find.locking() ? select.forUpdate() : select);
        }
        if (shape instanceof Shape.Insert insert) {
            var into = DSL.insertInto(source());
            String sql = jooq.render(
                    insert.columns().isEmpty() && engine != Engine.MARIADB
                            ? into.defaultValues()
                            : into.set(assignments(insert.columns())));
            return insert.returningKey() ? sql + " returning " + jooq.render(DSL.list(selected(table.key()))) : sql;
        }
        if (shape instanceof Shape.Update update) {
            return jooq.render(
                    DSL.update(source()).set(assignments(update.columns())).where(in(table.key(), 1)));
        }
        return jooq.render(DSL.deleteFrom(source()).where(in(table.key(), 1)));
    }

    private Condition condition(Filter filter) {
        if (filter instanceof Filter.All all) {
            return DSL.and(all.parts().stream().map(this::condition).toList());
        }
        if (filter instanceof Filter.Any any) {
            return any.parts().isEmpty()
                    ? DSL.falseCondition()
                    : DSL.or(any.parts().stream().map(this::condition).toList());
        }
        if (filter instanceof Filter.Not not) {
            return DSL.condition("not coalesce({0}, 1 = 0)", condition(not.other()));
        }
        if (filter instanceof Filter.IsNull isNull) {
            return stored(isNull.column()).isNull();
        }
        if (filter instanceof Filter.In in) {
            return in(in.columns(), in.count());
        }
        if (filter instanceof Filter.Compare compare) {
            return DSL.condition(
                    "{0} " + compare.operator() + " {1}", compared(compare.column()), operand(compare.column()));
        }
        if (filter instanceof Filter.Like like) {
            return like(like);
        }
        if (filter instanceof Filter.Below below) {
            return below(below.link(), below.count());
        }
        return DSL.condition(DSL.raw(((Filter.Written) filter).sql()));
    }

    private Condition in(List<Column> columns, int count) {
        if (count == 1) {
            return DSL.and(columns.stream()
                    .map(column -> compared(column).eq(operand(column)))
                    .toList());
        }
        if (columns.size() == 1) {
            return compared(columns.get(0)).in(Collections.nCopies(count, operand(columns.get(0))));
        }
        // PostgreSQL would nest a plain list of rows deeper than its stack, and SQLite would use no index for it.
        String template = switch (engine) {
            case SQLITE -> "{0} in (select * from (values {1}))";
            case POSTGRESQL -> "{0} in (values {1})";
            case MARIADB -> "{0} in ({1})";
        };
        return DSL.condition(
                template,
                DSL.row(columns.stream().map(this::compared).toList()),
                DSL.list(Collections.nCopies(
                        count, DSL.row(columns.stream().map(this::operand).toList()))));
    }

    private Condition like(Filter.Like like) {
        String escape = " escape '" + Wildcards.ESCAPE + "'";
        String template = switch (engine) {
            case SQLITE -> like.glob() ? "{0} glob {1}" : "{0} like {1}" + escape;
            case POSTGRESQL -> "cast({0} as text) ilike {1}" + escape;
            case MARIADB -> "lower(convert({0} using utf8mb4)) like lower({1})" + escape;
        };
        return DSL.condition(template, stored(like.column()), parameter());
    }

    private Condition below(Link link, int count) {
        Renderer parent = new Renderer(engine, link.parent());
        return DSL.row(link.columns().stream().map(this::stored).toList())
                .in(DSL.select(link.parentColumns().stream().map(parent::stored).toList())
                        .from(parent.source())
                        .where(parent.in(link.parent().key(), count)));
    }

    private SortField<?> sorted(Order step) {
        Field<Object> column = compared(step.column());
        SortField<?> plain = step.descending() ? column.desc() : column.asc();
        if (engine != Engine.POSTGRESQL || !step.column().field().isNullable()) {
            return plain;
        }
        return step.descending() ? plain.nullsLast() : plain.nullsFirst();
    }

    private Map<Field<?>, Field<?>> assignments(List<Column> columns) {
        Map<Field<?>, Field<?>> assignments = new LinkedHashMap<>();
        columns.forEach(column -> assignments.put(quoted(column.sqlName()), cast(parameter(), column.sentAs())));
        if (columns.isEmpty()) {
            assignments.put(quoted(table.key().get(0).sqlName()), DSL.default_());
        }
        return assignments;
    }

    /** MariaDB's driver would pass times through the machine's time zone, so they come as text. */
    private List<Field<Object>> selected(List<Column> columns) {
        return columns.stream()
                .map(column -> cast(
                        stored(column),
                        engine == Engine.MARIADB && (isClock(column) || column.scalar() == ScalarType.DATE)
                                ? "char"
                                : column.readAs()))
                .toList();
    }

    private Field<Object> compared(Column column) {
        return comparable(column, cast(stored(column), column.readAs()));
    }

    private Field<Object> operand(Column column) {
        return comparable(column, cast(parameter(), column.readAs() == null ? column.sentAs() : null));
    }

    /** SQLite holds times as text, in which one moment has many spellings. */
    private Field<Object> comparable(Column column, Field<Object> value) {
        return engine == Engine.SQLITE && isClock(column) ? DSL.field("julianday({0})", value) : value;
    }

    private static boolean isClock(Column column) {
        return column.scalar() == ScalarType.DATE_TIME || column.scalar() == ScalarType.TIME;
    }

    /** With the table in front, since SQLite reads a quoted name that it does not know as text. */
    private Field<Object> stored(Column column) {
        return DSL.field("{0}.{1}", quoted(table.sqlName()), quoted(column.sqlName()));
    }

    private org.jooq.Table<Record> source() {
        return DSL.table("{0}", quoted(table.sqlName()));
    }

    /** For SQLite, jOOQ quotes only the keywords that it knows, and they are fewer than SQLite's. */
    private Field<Object> quoted(String name) {
        return engine == Engine.SQLITE
                ? DSL.field(DSL.raw('"' + name.replace("\"", "\"\"") + '"'))
                : DSL.field(DSL.quotedName(name));
    }

    private static Field<Object> cast(Field<Object> value, @Nullable String type) {
        return type == null ? value : DSL.field("cast({0} as {1})", value, DSL.raw(type));
    }

    private static Field<Object> parameter() {
        return DSL.field(DSL.raw("?"));
    }
}
