package dev.triptych.sql.rows;

import dev.triptych.api.ServiceException;
import dev.triptych.call.InvalidValueException;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.ScalarParser;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gives a search its meaning for one table. */
final class Search {
    /** With the keys of a selection, this stays below what each database takes in one statement. */
    private static final int MOST_VALUES = 2 * Selection.MOST_VALUES;

    private static final int MOST_PATTERNS = 50;
    private static final int MOST_WILDCARDS = 8;
    private static final int LONGEST_PATTERN = 1000;

    private final Table table;
    private final Parameters parameters;
    private int values;
    private int patterns;

    private Search(Table table, Parameters parameters) {
        this.table = table;
        this.parameters = parameters;
    }

    /** Adds the search's values to the parameters, and returns its shape. */
    static Filter bind(String text, Table table, Parameters parameters) {
        SearchText written = SearchText.parse(text);
        Search search = new Search(table, parameters);
        List<Filter> terms = new ArrayList<>();
        written.terms().forEach(term -> terms.add(search.term(term)));
        return written.any() ? new Filter.Any(terms) : new Filter.All(terms);
    }

    private Filter term(SearchText.Term term) {
        if (term.field() == null) {
            return word(term.values().get(0));
        }
        Column column = table.column(term.field(), SearchText.PARAMETER);
        return switch (term.operator()) {
            case ":", "=" -> oneOf(column, term.values());
            case "!", "!=" -> new Filter.Not(oneOf(column, term.values()));
            default -> compare(column, term);
        };
    }

    private Filter word(SearchText.Value word) {
        Wildcards anywhere = new Wildcards(Stream.of(List.of(""), pieces(word), List.of(""))
                .flatMap(List::stream)
                .toList());
        List<Filter> places = new ArrayList<>();
        for (Column column : table.columns()) {
            if (column.scalar() == ScalarType.STRING) {
                places.add(anywhere.bind(column, parameters));
            }
        }
        return new Filter.Any(places);
    }

    private Filter oneOf(Column column, List<SearchText.Value> choices) {
        List<Filter> ways = new ArrayList<>();
        List<Object> exact = new ArrayList<>();
        for (SearchText.Value choice : choices) {
            if (choice.isPattern()) {
                if (column.scalar() != ScalarType.STRING) {
                    throw SearchText.invalid("uses * on " + column.name() + ", which is not text");
                }
                ways.add(new Wildcards(pieces(choice)).bind(column, parameters));
            } else if (!choice.isNull()) {
                exact.add(typed(column, choice));
            }
        }
        if (!exact.isEmpty()) {
            parameters.addAll(exact);
            ways.add(new Filter.In(List.of(column), exact.size()));
        }
        if (choices.stream().anyMatch(SearchText.Value::isNull)) {
            ways.add(new Filter.IsNull(column));
        }
        return new Filter.Any(ways);
    }

    private Filter compare(Column column, SearchText.Term term) {
        SearchText.Value value = term.values().get(0);
        if (term.values().size() > 1 || value.isPattern() || value.isNull()) {
            throw SearchText.invalid("needs one plain value after " + column.name() + term.operator());
        }
        parameters.add(typed(column, value));
        return new Filter.Compare(column, term.operator());
    }

    private List<String> pieces(SearchText.Value pattern) {
        List<String> pieces = pattern.pieces();
        if (++patterns > MOST_PATTERNS) {
            throw SearchText.invalid("must have at most " + MOST_PATTERNS + " words and patterns");
        }
        if (pieces.size() > MOST_WILDCARDS + 1
                || pieces.stream().mapToInt(String::length).sum() > LONGEST_PATTERN) {
            throw SearchText.invalid("must have at most " + LONGEST_PATTERN + " characters and " + MOST_WILDCARDS
                    + " * in a word or pattern");
        }
        return pieces;
    }

    private Object typed(Column column, SearchText.Value value) {
        if (++values > MOST_VALUES) {
            throw SearchText.invalid("must have at most " + MOST_VALUES + " values in all");
        }
        String text = value.pieces().get(0);
        if (column.field().type() instanceof EnumType choice && !choice.values().contains(text)) {
            throw misfit(column, text, "must be one of " + String.join(", ", choice.values()));
        }
        try {
            return ScalarParser.parse(column.scalar(), text, RequestLimits.DEFAULT.digits());
        } catch (InvalidValueException bad) {
            throw misfit(column, text, bad.phrase());
        }
    }

    private static ServiceException misfit(Column column, String text, String rule) {
        return SearchText.invalid("has " + MessageText.quote(text) + " for " + column.name() + ", which " + rule);
    }
}
