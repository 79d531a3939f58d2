package dev.triptych.sql.tables;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.RowStream;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.RowExport;
import dev.triptych.sql.schema.UnfitValue;
import dev.triptych.sql.service.RowType;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.service.SqlCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code export}: every row that a search finds, as a stream. */
final class ExportOperation {
    private static final Set<ScalarType> TEMPORAL = EnumSet.of(ScalarType.DATE, ScalarType.TIME, ScalarType.DATE_TIME);

    private final ServiceContext service;
    private final TableRepository repository;
    private final TableModel model;
    private final RowType rowType;
    private final RecordType type;

    ExportOperation(ServiceContext service, TableRepository repository) {
        this.service = service;
        this.repository = repository;
        this.model = repository.model;
        this.rowType = new RowType(
                RecordType.declare(
                        service.types().claimSpare(model.record.name() + "Export"),
                        model.singular,
                        model.name,
                        "A row of " + model.name + " in an export."),
                model.table.columns().stream().map(ExportOperation::field).toList(),
                model.table.columns().stream().map(Column::type).toList());
        this.type = rowType.type();
    }

    /** Both formats spell dates and times as text anyway, and text can also carry one such as 25:30:00. */
    private static Field field(Column column) {
        return Field.optional(
                        column.name(),
                        isTemporal(column) ? ScalarType.STRING : column.field().type())
                .withDoc(column.field().doc());
    }

    private static boolean isTemporal(Column column) {
        return TEMPORAL.contains(column.scalar());
    }

    Operation operation(String name, String query) {
        return service.operation(
                        name,
                        "Streams every row of " + model.name + " that the search finds.",
                        new Route(Route.Verb.GET, model.path() + ":export"),
                        model.read)
                .shorthandFor(query)
                .with(Operation.Trait.STREAMED)
                .with(Operation.Trait.NOT_IN_CHAINS)
                .with(Operation.Trait.YIELDS)
                .takes(List.of(ListParameters.SEARCH, ListParameters.SORT, ListParameters.FIELDS))
                .returns(new ListType(type))
                .handledBy(this::open);
    }

    private RowStream open(SqlCall call) {
        List<Column> columns = ListParameters.chosen(model, call.text(2));
        int[] places =
                columns.stream().mapToInt(column -> type.indexOf(column.name())).toArray();
        boolean[] given = new boolean[type.fields().size()];
        Arrays.stream(places).forEach(place -> given[place] = true);
        boolean withValues = call.text(0) != null;
        RowExport export = repository.failures.reading(
                withValues, () -> repository.rows(call).uncounted().export(columns, call.text(0), call.text(1)));
        return new RowStream() {
            @Override
            public List<RecordValue> next() {
                List<RecordValue> records = new ArrayList<>();
                for (@Nullable Object[] cells : repository.failures.reading(withValues, export::next)) {
                    @Nullable Object[] row = new Object[given.length];
                    for (int i = 0; i < places.length; i++) {
                        row[places[i]] = exported(cells[i], columns.get(i));
                    }
                    records.add(rowType.of(row, given));
                }
                return records;
            }

            @Override
            public void close() {
                export.close();
            }
        };
    }

    private static @Nullable Object exported(@Nullable Object cell, Column column) {
        if (cell == null || !isTemporal(column)) {
            return cell;
        }
        return cell instanceof UnfitValue unfit ? unfit.text() : column.scalar().format(cell);
    }
}
