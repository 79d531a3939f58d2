package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.FieldError;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.KeysetReader;
import dev.triptych.sql.rows.Position;
import dev.triptych.sql.rows.Table;
import dev.triptych.sql.service.RowType;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.service.SqlCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code query}: reads a table by cursor, with chosen fields and related rows. It counts only when asked to. */
final class QueryOperation {
    private static final int SEARCH = 0;
    private static final int SORT = 1;
    private static final int LIMIT = 2;
    private static final int AFTER = 3;
    private static final int FIELDS = 4;
    private static final int INCLUDE = 5;
    private static final int COUNT = 6;

    private final ServiceContext service;
    private final TableRepository repository;
    private final TableModel model;
    private final Map<String, Include> includes = new LinkedHashMap<>();
    private final RowType rowType;
    private final RecordType result;

    QueryOperation(ServiceContext service, TableRepository repository, List<Include> includes) {
        this.service = service;
        this.repository = repository;
        this.model = repository.model;
        includes.forEach(include -> this.includes.put(include.name(), include));
        List<Field> fields = new ArrayList<>();
        model.table.columns().forEach(column -> fields.add(column.field().withPresence(Field.Presence.OPTIONAL)));
        includes.forEach(include -> fields.add(include.field()));
        RecordType row = RecordType.declare(
                service.types().claimSpare(model.record.name() + "Row"),
                model.singular,
                model.name,
                "A row of " + model.name + ", with the fields and the related rows that a query asks for.");
        this.rowType = new RowType(
                row, fields, model.table.columns().stream().map(Column::type).toList());
        this.result = RecordType.declare(
                service.types().claimSpare(model.record.name() + "Rows"),
                model.name,
                model.name,
                "Some of the rows that a query finds.");
        result.define(List.of(
                Field.required("data", new ListType(row)).withDoc("The rows."),
                Field.optional("next", ScalarType.STRING).withDoc("Pass it as after, to read on. Null at the end."),
                Field.optional("total_count", ScalarType.LONG)
                        .withDoc("How many rows the search finds in all. Only with count=true.")));
    }

    Operation operation(String name) {
        String related =
                includes.isEmpty() ? "This table has none." : "Any of " + String.join(", ", includes.keySet()) + ".";
        return service.operation(
                        name,
                        "Reads " + model.name + " by cursor, with the fields and the related rows that you choose.",
                        new Route(Route.Verb.GET, model.path() + ":query"),
                        model.read)
                .with(Operation.Trait.YIELDS)
                .takes(List.of(
                        ListParameters.SEARCH,
                        ListParameters.SORT,
                        ListParameters.LIMIT,
                        Field.optional("after", ScalarType.STRING).withDoc("The next of the previous reply."),
                        ListParameters.FIELDS,
                        Field.optional("include", ScalarType.STRING)
                                .withDoc("Related rows to put into each row, separated by commas. " + related),
                        ListParameters.flag("count", "Whether to count all the rows that the search finds.")))
                .returns(result)
                .checkedBy(this::checkLimit)
                .handledBy(this::run);
    }

    private List<FieldError> checkLimit(@Nullable Object[] arguments) {
        int most = service.limits().page();
        boolean tooMany = arguments[LIMIT] instanceof Integer limit && limit > most;
        return tooMany ? List.of(new FieldError("limit", "must be at most " + most + " (limits.page)")) : List.of();
    }

    private RecordValue run(SqlCall call) {
        List<Column> chosen = ListParameters.chosen(model, call.text(FIELDS));
        List<Include> included = ListParameters.names(call.text(INCLUDE)).stream()
                .map(this::include)
                .toList();
        included.forEach(include -> include.authorize(call));
        List<Column> selected = Stream.concat(
                        chosen.stream(), included.stream().flatMap(include -> include.join().anchor().stream()))
                .distinct()
                .toList();

        KeysetReader reader = repository.rows(call).keyset(selected, call.text(SEARCH), call.text(SORT));
        String after = requireNonNullElse(call.text(AFTER), "");
        Position from = after.isEmpty() ? null : reader.position(after, "after");
        boolean withValues = from != null || call.text(SEARCH) != null;
        KeysetReader.Slice slice = repository.failures.reading(
                withValues, () -> reader.read(from, (Integer) requireNonNull(call.argument(LIMIT))));

        RecordType type = rowType.type();
        boolean[] given = new boolean[type.fields().size()];
        int[] places =
                chosen.stream().mapToInt(column -> type.indexOf(column.name())).toArray();
        Arrays.stream(places).forEach(place -> given[place] = true);
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (@Nullable Object[] cells : slice.rows()) {
            @Nullable Object[] row = new Object[given.length];
            for (int i = 0; i < places.length; i++) {
                row[places[i]] = cells[i];
            }
            rows.add(row);
        }
        int room = service.limits().chainRows();
        for (Include include : included) {
            given[type.indexOf(include.name())] = true;
            room -= embed(call, include, anchors(slice.rows(), selected, include), rows, room);
        }
        Position next = slice.next();
        return new RecordValue(
                result,
                new Object[] {
                    rows.stream().map(row -> rowType.of(row, given)).toList(),
                    next == null ? null : reader.token(next),
                    call.flag(COUNT) ? repository.failures.reading(withValues, reader::count) : null
                },
                new boolean[] {true, true, call.flag(COUNT)});
    }

    private static List<Optional<List<Object>>> anchors(
            List<@Nullable Object[]> rows, List<Column> selected, Include include) {
        int[] places =
                include.join().anchor().stream().mapToInt(selected::indexOf).toArray();
        return rows.stream()
                .map(row -> Table.usable(Arrays.stream(places)
                        .<@Nullable Object>mapToObj(place -> row[place])
                        .toList()))
                .toList();
    }

    /** Puts the related rows into their field, and returns how many there were. */
    private int embed(
            SqlCall call,
            Include include,
            List<Optional<List<Object>>> anchors,
            List<@Nullable Object[]> rows,
            int room) {
        Map<List<Object>, List<RecordValue>> groups = include.read(
                call, anchors.stream().flatMap(Optional::stream).distinct().toList(), room + 1);
        int count = groups.values().stream().mapToInt(List::size).sum();
        if (count > room) {
            throw new ServiceException(
                    ErrorCode.TOO_LARGE,
                    "The rows to include are more than " + service.limits().chainRows()
                            + " (limits.chain-rows); lower the limit, or query " + include.target().model.name
                            + " itself");
        }
        int place = rowType.type().indexOf(include.name());
        for (int i = 0; i < rows.size(); i++) {
            List<RecordValue> related =
                    anchors.get(i).map(Table::asMapKey).map(groups::get).orElse(List.of());
            rows.get(i)[place] =
                    include.many() ? related : related.stream().findFirst().orElse(null);
        }
        return count;
    }

    private Include include(String name) {
        Include include = includes.get(name);
        if (include == null) {
            String known = includes.isEmpty()
                    ? "; it has none"
                    : "; its relations are " + String.join(", ", includes.keySet());
            throw ServiceException.invalid(
                    "include", "names " + MessageText.quote(name) + ", which is not related to " + model.name + known);
        }
        return include;
    }
}
