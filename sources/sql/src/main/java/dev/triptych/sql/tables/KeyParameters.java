package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.service.SqlCall;
import dev.triptych.sql.service.UniqueNames;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How a call names one row: by the parameter {@code id}, or by each field of a composite key. These come first. */
record KeyParameters(List<Field> parameters, String path) {
    static KeyParameters of(TableModel table) {
        UniqueNames names = new UniqueNames("changes", Operation.CLEAR.name());
        List<Column> key = table.table.key();
        List<Field> parameters = key.stream()
                .map(column -> Field.required(
                                key.size() == 1 ? "id" : names.claim(column.name()),
                                column.field().type())
                        .withDoc("The " + column.name() + " of the " + table.singular + "."))
                .toList();
        return new KeyParameters(
                parameters,
                parameters.stream()
                        .map(field -> "{" + field.name() + "}")
                        .collect(Collectors.joining(":", table.path() + "/", "")));
    }

    List<Field> followedBy(Field... more) {
        return Stream.concat(parameters.stream(), Arrays.stream(more)).toList();
    }

    /** The position of the parameter after the key's. */
    int next() {
        return parameters.size();
    }

    /** The parameter for a whole row, named so that it differs from the key's. */
    Field recordParameter(RecordType type) {
        UniqueNames names = new UniqueNames(parameters.stream().map(Field::name).toArray(String[]::new));
        return Field.required(names.claim(NamingConventions.uncapitalized(type.singular())), type);
    }

    List<Object> key(SqlCall call) {
        return IntStream.range(0, parameters.size())
                .mapToObj(i -> requireNonNull(call.argument(i)))
                .toList();
    }
}
