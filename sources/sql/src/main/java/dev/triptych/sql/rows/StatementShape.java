package dev.triptych.sql.rows;

import dev.triptych.sql.schema.ColumnType.Use;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jooq.SortField;
import org.jooq.impl.DSL;

/** A statement without its values. Statements of one shape share their SQL. */
sealed interface StatementShape {
    String toSql(TableSql sql);

    private static List<SortField<?>> sorted(List<SortKey> order, TableSql sql) {
        return order.stream().<SortField<?>>map(key -> key.toSortField(sql)).toList();
    }

    /** What ends a query. */
    enum Ending {
        NONE,
        /** Its last two parameters are the limit and the offset. */
        LIMIT,
        LOCK
    }

    record Select(List<Column> columns, Filter filter, List<SortKey> order, Ending ending) implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            String query = sql.render(DSL.select(TableSql.fields(sql.columns(columns, Use.SELECTED)))
                    .from(sql.source())
                    .where(filter.toCondition(sql))
                    .orderBy(sorted(order, sql)));
            return switch (ending) {
                case NONE -> query;
                case LIMIT -> query + " " + sql.dialect().limitClause();
                case LOCK -> query + " " + sql.dialect().lockClause();
            };
        }
    }

    /** The first rows of a query, with their number in its text. */
    record First(Select query, int rows) implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            return query.toSql(sql) + " limit " + rows;
        }
    }

    /**
     * Selects the columns, then the row's position in the ranking. In a table with no key, its number among the rows of
     * that position follows. The last two parameters are the limit and the offset.
     */
    record Seek(List<Column> columns, List<SortKey> ranking, Filter filter, List<SortKey> order)
            implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            List<org.jooq.Field<?>> selected = new ArrayList<>(TableSql.fields(sql.columns(columns, Use.SELECTED)));
            ranking.forEach(key ->
                    selected.add(TableSql.field(key.column().type().sql(Use.POSITION, key.expression(sql)))
                            .as("triptych_" + selected.size())));
            List<SortField<?>> sorted = new ArrayList<>(sorted(order, sql));
            if (sql.table().key().isEmpty()) {
                org.jooq.Field<?> number = DSL.rowNumber()
                        .over(DSL.partitionBy(TableSql.fields(
                                ranking.stream().map(key -> key.expression(sql)).toList())))
                        .as("triptych_number");
                selected.add(number);
                sorted.add(number.asc());
            }
            return sql.render(DSL.select(selected)
                            .from(sql.source())
                            .where(filter.toCondition(sql))
                            .orderBy(sorted)) + " " + sql.dialect().limitClause();
        }
    }

    /**
     * Selects the rows that are related to some rows of a source, each followed by the anchor of its source row. The
     * database matches them, by its own collations. The last two parameters are the limit and the offset.
     */
    record Related(Join join, int anchors, Filter filter) implements StatementShape {
        private static final String SOURCE = "triptych_source";

        @Override
        public String toSql(TableSql sql) {
            TableSql source = sql.of(join.source());
            List<org.jooq.Field<?>> inner = new ArrayList<>();
            List<String> outer = new ArrayList<>(sql.columns(sql.table().columns(), Use.SELECTED));
            List<org.jooq.Condition> matches = new ArrayList<>();
            for (String anchor : source.columns(join.anchor(), Use.SELECTED)) {
                outer.add(SOURCE + ".c" + inner.size());
                inner.add(TableSql.field(anchor).as("c" + inner.size()));
            }
            for (int i = 0; i < join.columns().size(); i++) {
                matches.add(
                        TableSql.condition(sql.stored(join.columns().get(i)) + " = " + SOURCE + ".c" + inner.size()));
                inner.add(TableSql.field(source.stored(join.sourceColumns().get(i)))
                        .as("c" + inner.size()));
            }
            org.jooq.Table<?> sources = DSL.selectDistinct(inner)
                    .from(source.source())
                    .where(new Filter.In(join.anchor(), anchors).toCondition(source))
                    .asTable(SOURCE);
            return sql.render(DSL.select(TableSql.fields(outer))
                            .from(sql.source())
                            .join(sources)
                            .on(DSL.and(matches))
                            .where(filter.toCondition(sql))
                            .orderBy(sorted(SortKey.total(List.of(), sql.table()), sql)))
                    + " " + sql.dialect().limitClause();
        }
    }

    record Count(Filter filter) implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            return sql.render(DSL.selectCount().from(sql.source()).where(filter.toCondition(sql)));
        }
    }

    record Insert(List<Column> columns, int rows, boolean returning) implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            String values = sql.dialect().defaultRow();
            if (!columns.isEmpty()) {
                values = TableSql.row(columns.stream()
                                .map(column -> sql.dialect().quote(column.sqlName()))
                                .toList()) + " values "
                        + TableSql.repeated(TableSql.parameters(columns, Use.ASSIGNED), rows);
            }
            String insert = "insert into " + sql.name() + " " + values;
            return returning
                    ? insert + " returning "
                            + String.join(", ", sql.columns(sql.table().columns(), Use.SELECTED))
                    : insert;
        }
    }

    /** Its parameters are the new values, then the filter's. The kept columns are set to what they hold. */
    record Update(List<Column> changed, List<Column> kept, Filter filter) implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            Map<org.jooq.Field<?>, org.jooq.Field<?>> assignments = new LinkedHashMap<>();
            BiConsumer<Column, String> assign = (column, value) ->
                    assignments.put(TableSql.field(sql.dialect().quote(column.sqlName())), TableSql.field(value));
            changed.forEach(column -> assign.accept(column, column.type().sql(Use.ASSIGNED, "?")));
            kept.forEach(column -> assign.accept(column, sql.stored(column)));
            return sql.render(DSL.update(sql.source()).set(assignments).where(filter.toCondition(sql)));
        }
    }

    record Delete(Filter filter) implements StatementShape {
        @Override
        public String toSql(TableSql sql) {
            return sql.render(DSL.deleteFrom(sql.source()).where(filter.toCondition(sql)));
        }
    }
}
