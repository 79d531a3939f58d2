package dev.triptych.sql.rows;

import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.ColumnType.Use;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * One step of a sort. Nulls count as least.
 *
 * @param nullable whether the rows at hand may have a null here
 */
record SortKey(Column column, boolean descending, Basis basis, boolean nullable) {
    private static final String PARAMETER = "sort";

    /** What is sorted. */
    enum Basis {
        COMPARED,
        RANKED,
        STORED
    }

    private SortKey(Column column, boolean descending) {
        this(column, descending, Basis.COMPARED, column.field().isNullable());
    }

    /** Reads {@code a,-b}. A field counts where it first stands. */
    static List<SortKey> parse(@Nullable String sort, Table table) {
        if (sort == null || sort.isBlank()) {
            return List.of();
        }
        Map<String, SortKey> steps = new LinkedHashMap<>();
        for (StringTokenizer parts = new StringTokenizer(sort, ","); parts.hasMoreTokens(); ) {
            String part = parts.nextToken().strip();
            boolean descending = part.startsWith("-");
            String name = descending || part.startsWith("+") ? part.substring(1) : part;
            steps.putIfAbsent(name, new SortKey(table.column(name, PARAMETER), descending));
        }
        return List.copyOf(steps.values());
    }

    /** The steps, followed by whatever breaks their ties, so that pages neither repeat nor skip a row. */
    static List<SortKey> total(List<SortKey> steps, Table table) {
        List<SortKey> total = new ArrayList<>(steps);
        List<Column> rest = new ArrayList<>(table.key());
        if (rest.isEmpty()) {
            rest.addAll(table.columns());
            rest.sort(Comparator.comparing(column -> column.type().has(ColumnType.Trait.OPT_IN)));
        }
        steps.forEach(step -> rest.remove(step.column));
        rest.forEach(column -> total.add(new SortKey(column, false)));
        return total;
    }

    /** The same for a cursor. No two rows of a table with a key have the same rank in it. */
    static List<SortKey> ranking(List<SortKey> steps, Table table) {
        List<SortKey> ranking = new ArrayList<>();
        for (SortKey step : total(steps, table)) {
            boolean loose = step.column.type().has(ColumnType.Trait.COMPARED_LOOSELY);
            boolean looseKey = loose && table.key().contains(step.column);
            if (!looseKey || steps.contains(step)) {
                ranking.add(new SortKey(step.column, step.descending, Basis.RANKED, step.nullable || loose));
            }
            if (looseKey) {
                ranking.add(new SortKey(step.column, step.descending, Basis.STORED, false));
            }
        }
        return ranking;
    }

    SortKey withoutNulls() {
        return new SortKey(column, descending, basis, false);
    }

    String expression(TableSql sql) {
        return switch (basis) {
            case COMPARED -> sql.column(column, Use.COMPARED);
            case RANKED -> column.type().sql(Use.RANKED, sql.column(column, Use.COMPARED));
            case STORED -> sql.stored(column);
        };
    }

    org.jooq.SortField<?> toSortField(TableSql sql) {
        org.jooq.Field<Object> value = TableSql.field(expression(sql));
        org.jooq.SortField<?> plain = descending ? value.desc() : value.asc();
        if (!nullable || sql.dialect().sortsNullsFirst()) {
            return plain;
        }
        return descending ? plain.nullsLast() : plain.nullsFirst();
    }
}
