package dev.triptych.sql.rows;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** One step of a sort. Nulls count as least. */
record Order(Column column, boolean descending) {
    private static final String PARAMETER = "sort";

    /** Reads {@code a,-b}. A field counts where it first stands. */
    static List<Order> parse(@Nullable String sort, Table table) {
        if (sort == null || sort.isBlank()) {
            return List.of();
        }
        Map<String, Order> steps = new LinkedHashMap<>();
        for (StringTokenizer parts = new StringTokenizer(sort, ","); parts.hasMoreTokens(); ) {
            String part = parts.nextToken().strip();
            boolean descending = part.startsWith("-");
            String name = descending || part.startsWith("+") ? part.substring(1) : part;
            steps.putIfAbsent(name, new Order(table.column(name, PARAMETER), descending));
        }
        return List.copyOf(steps.values());
    }

    /** The steps, followed by whatever breaks their ties, so that pages neither repeat nor skip a row. */
    static List<Order> total(List<Order> steps, Table table) {
        List<Order> total = new ArrayList<>(steps);
        for (Column column : table.key().isEmpty() ? table.columns() : table.key()) {
            if (steps.stream().noneMatch(step -> step.column.equals(column))) {
                total.add(new Order(column, false));
            }
        }
        return total;
    }
}
