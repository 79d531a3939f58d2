package dev.triptych.sql.rows;

import dev.triptych.api.ServiceException;
import dev.triptych.sql.dialect.CellReader;
import dev.triptych.sql.jdbc.ReplyBudget;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows that come after a position in a sort. One condition for "after" would use no index once nulls or ties
 * are involved, so the rest of the table is read as a few ranges, each of which an index can serve.
 */
public final class KeysetReader {
    private final TableStatements statements;
    private final ReplyBudget budget;
    private final List<Column> columns;
    private final Filter search;
    private final BoundValues searchValues;
    private final List<SortKey> ranking;
    private final boolean keyed;

    /** Some rows, and the position of the last if more follow. */
    public record Slice(
            List<@Nullable Object[]> rows, @Nullable Position next) {}

    /** @param condition adds its values to the parameters */
    private record Range(Function<BoundValues, Filter> condition, List<SortKey> order, long offset) {}

    KeysetReader(
            TableStatements statements,
            ReplyBudget budget,
            List<Column> columns,
            Filter search,
            BoundValues searchValues,
            List<SortKey> sort) {
        this.statements = statements;
        this.budget = budget;
        this.columns = columns;
        this.search = search;
        this.searchValues = searchValues;
        this.ranking = SortKey.ranking(sort, statements.table());
        this.keyed = !statements.table().key().isEmpty();
    }

    /** The position as text that is safe in a URL, and that fits only this table and this sort. */
    public String token(Position position) {
        return position.toToken(subject());
    }

    /** Reads a {@link #token}, or fails as {@code invalid} if it is not one for this table and this sort. */
    public Position position(String token, String parameter) {
        return Position.fromToken(token, subject(), ranking.size())
                .orElseThrow(() -> ServiceException.invalid(
                        parameter, "must be the 'next' of an earlier reply, unchanged and with the same sort"));
    }

    private String subject() {
        return statements.table().name()
                + ranking.stream()
                        .map(key -> key.column().sqlName()
                                + (key.descending() ? " desc " : " asc ")
                                + key.column().scalar())
                        .toList()
                        .toString();
    }

    public long count() {
        String count = statements.sql(new StatementShape.Count(search));
        return statements.database().read(sql -> sql.number(count, searchValues.toArray()));
    }

    /** Reads the rows after a position, or from the first if that is null. */
    public Slice read(@Nullable Position after, int limit) {
        // One row more shows whether there is a next slice.
        int wanted = limit + 1;
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Range range : after == null ? fromStart() : after(after)) {
            if (rows.size() < wanted) {
                BoundValues parameters = searchValues.copy();
                Filter filter = Filter.all(search, range.condition().apply(parameters));
                StatementShape shape = new StatementShape.Seek(columns, ranking, filter, range.order());
                int most = wanted - rows.size();
                rows.addAll(statements
                        .database()
                        .read(sql -> statements.limited(
                                sql,
                                shape,
                                columns,
                                parameters.withLimit(most, range.offset()),
                                most,
                                reader(sql, most - 1))));
            }
        }

        return rows.size() < wanted
                ? new Slice(rows, null)
                : new Slice(rows.subList(0, limit), (Position) rows.get(limit - 1)[columns.size()]);
    }

    /** Only the last row of a slice needs its position, which follows its columns. The row after it needs nothing. */
    private Sql.RowReader<@Nullable Object[]> reader(Sql sql, int rowsToLast) {
        CellReader cells = statements.database().dialect().cellReader(sql);
        List<ColumnType> types = columns.stream().map(Column::type).toList();
        AtomicInteger left = new AtomicInteger(rowsToLast);
        return row -> {
            int following = left.decrementAndGet();
            if (following < 0) {
                return new Object[0];
            }
            @Nullable Object[] values = budget.charge(cells.readRow(row, types, types.size() + 1));
            if (following == 0) {
                values[types.size()] = Position.read(row, types.size() + 1, ranking.size(), !keyed);
            }
            return values;
        };
    }

    private List<Range> fromStart() {
        SortKey first = ranking.get(0);
        if (!first.nullable()) {
            return List.of(new Range(parameters -> Filter.NONE, ranking, 0));
        }
        return first.descending() ? List.of(values(), nulls()) : List.of(nulls(), values());
    }

    private List<Range> after(Position position) {
        SortKey first = ranking.get(0);
        Object value = position.ranks().get(0);
        List<Range> ranges = new ArrayList<>();
        if (!keyed) {
            ranges.add(new Range(parameters -> allEqual(position, parameters), List.of(), position.number()));
        }
        if (ranking.size() > 1) {
            ranges.add(new Range(
                    parameters -> Filter.all(equal(first, value, parameters), laterTies(position, parameters)),
                    tieBreakers(),
                    0));
        }
        if (value != null) {
            ranges.add(new Range(parameters -> compare(first, "", value, parameters), withoutFirstNulls(), 0));
        }
        if (value == null && !first.descending()) {
            ranges.add(values());
        }
        if (value != null && first.descending() && first.nullable()) {
            ranges.add(nulls());
        }
        return ranges;
    }

    private Range nulls() {
        return new Range(parameters -> new Filter.Ranks(ranking.get(0), "is null"), tieBreakers(), 0);
    }

    private Range values() {
        return new Range(parameters -> new Filter.Ranks(ranking.get(0), "is not null"), withoutFirstNulls(), 0);
    }

    private List<SortKey> tieBreakers() {
        return ranking.subList(1, ranking.size());
    }

    private List<SortKey> withoutFirstNulls() {
        return Stream.concat(Stream.of(ranking.get(0).withoutNulls()), tieBreakers().stream())
                .toList();
    }

    /** The rows that come later by the second step of the sort, or by those after it. */
    private Filter laterTies(Position position, BoundValues parameters) {
        SortKey second = ranking.get(1);
        Object value = position.ranks().get(1);
        // It adds nothing to the meaning, but tells an index where to begin.
        boolean bounded = ranking.size() > 2 && !(second.descending() && second.nullable());
        Filter bound = value != null && bounded ? compare(second, "=", value, parameters) : Filter.NONE;
        return Filter.all(bound, later(1, position, parameters));
    }

    private Filter later(int step, Position position, BoundValues parameters) {
        SortKey key = ranking.get(step);
        Object value = position.ranks().get(step);
        List<Filter> ways = new ArrayList<>();
        if (value != null) {
            ways.add(compare(key, "", value, parameters));
        }
        if (value != null && key.descending() && key.nullable()) {
            ways.add(new Filter.Ranks(key, "is null"));
        }
        if (value == null && !key.descending()) {
            ways.add(new Filter.Ranks(key, "is not null"));
        }
        if (step + 1 < ranking.size()) {
            ways.add(Filter.all(equal(key, value, parameters), later(step + 1, position, parameters)));
        }
        return new Filter.Any(ways);
    }

    private Filter allEqual(Position position, BoundValues parameters) {
        List<Filter> parts = new ArrayList<>();
        for (int step = 0; step < ranking.size(); step++) {
            parts.add(equal(ranking.get(step), position.ranks().get(step), parameters));
        }
        return new Filter.All(parts);
    }

    private static Filter equal(SortKey key, @Nullable Object value, BoundValues parameters) {
        if (value == null) {
            return new Filter.Ranks(key, "is null");
        }
        return new Filter.Ranks(key, "= " + operand(value, parameters));
    }

    private static Filter compare(SortKey key, String orEqual, Object value, BoundValues parameters) {
        return new Filter.Ranks(key, (key.descending() ? "<" : ">") + orEqual + " " + operand(value, parameters));
    }

    private static String operand(Object rank, BoundValues parameters) {
        if (rank instanceof Position.BrokenText text) {
            parameters.addAsIs(text.bytes());
            return "cast(? as char)";
        }
        parameters.addAsIs(parameters.dialect().positionParameter(rank));
        return "?";
    }
}
