package dev.triptych.sql.rows;

import dev.triptych.sql.schema.ColumnType.Use;
import java.util.Arrays;
import java.util.List;
import org.jooq.Condition;
import org.jooq.impl.DSL;

/** The shape of a condition: all that its SQL depends on. The values travel beside it, in the order of its parts. */
sealed interface Filter {
    Filter NONE = new All(List.of());

    Condition toCondition(TableSql sql);

    static Filter all(Filter... parts) {
        return new All(Arrays.stream(parts).filter(part -> !part.equals(NONE)).toList());
    }

    record All(List<Filter> parts) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return DSL.and(parts.stream().map(part -> part.toCondition(sql)).toList());
        }
    }

    record Any(List<Filter> parts) implements Filter {
        /** In brackets of its own: one long chain of ORs would be deeper than SQLite allows. */
        @Override
        public Condition toCondition(TableSql sql) {
            if (parts.isEmpty()) {
                return DSL.falseCondition();
            }
            return DSL.condition(
                    "{0}",
                    DSL.or(parts.stream().map(part -> part.toCondition(sql)).toList()));
        }
    }

    /** Holds wherever the other does not, and so also where a null leaves that one unknown. */
    record Not(Filter other) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return DSL.condition("not coalesce({0}, 1 = 0)", other.toCondition(sql));
        }
    }

    record IsNull(Column column) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return TableSql.condition(sql.column(column, Use.IS_NULL));
        }
    }

    /** The columns equal one of this many lists of values. */
    record In(List<Column> columns, int count) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            if (count == 1) {
                return DSL.and(columns.stream()
                        .map(column -> new Compare(column, "=").toCondition(sql))
                        .toList());
            }
            String list = columns.size() == 1
                    ? "(" + TableSql.repeated(columns.get(0).type().sql(Use.OPERAND, "?"), count) + ")"
                    : sql.dialect().rowList(TableSql.repeated(TableSql.parameters(columns, Use.OPERAND), count));
            return TableSql.condition(TableSql.row(sql.columns(columns, Use.COMPARED)) + " in " + list);
        }
    }

    /** The operator is one of {@code = < <= > >=}. */
    record Compare(Column column, String operator) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return TableSql.condition(sql.column(column, Use.COMPARED) + " " + operator + " "
                    + column.type().sql(Use.OPERAND, "?"));
        }
    }

    /** The text is the same, character for character. */
    record Exactly(Column column) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return TableSql.condition(sql.dialect().equalsExactly(sql.stored(column)));
        }
    }

    /** The operator comes from {@link SqlDialect#match}. */
    record Matches(Column column, String operator) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return TableSql.condition(sql.column(column, Use.MATCHED) + " " + operator);
        }
    }

    /** A test of what a row is sorted by, such as {@code > ?} or {@code is null}. */
    record Ranks(SortKey key, String test) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return TableSql.condition(key.expression(sql) + " " + test);
        }
    }

    /** The row belongs to one of the parents that a filter finds. */
    record Below(Link link, Filter parents) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            TableSql parent = sql.of(link.parent());
            return DSL.row(TableSql.fields(
                            link.columns().stream().map(sql::stored).toList()))
                    .in(DSL.select(TableSql.fields(link.parentColumns().stream()
                                    .map(parent::stored)
                                    .toList()))
                            .from(parent.source())
                            .where(parents.toCondition(parent)));
        }
    }

    /** SQL of the program's own. */
    record Written(String text) implements Filter {
        @Override
        public Condition toCondition(TableSql sql) {
            return TableSql.condition(text);
        }
    }
}
