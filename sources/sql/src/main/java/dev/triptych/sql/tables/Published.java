package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.PortableText;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Type;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Table;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.SqlColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table in the catalog's terms: its columns as fields, and the types that its operations take and return. */
final class Published {
    final Choice choice;
    final Table table;
    final RecordType record;
    final RecordType page;

    /** The type of the key: that of its one field, or a record of them all. */
    final Type keyType;

    /** @param types names the types of the whole service */
    Published(Choice choice, Namer types) {
        this.choice = choice;
        String name = types.claim(Namer.stem(choice.singular()), "Page", "Patch", "Key", "Deletion");
        List<Column> columns = new ArrayList<>();
        choice.fields().forEach((field, column) -> columns.add(column(field, column, name, types)));
        this.table = new Table(
                choice.table().name(),
                columns,
                choice.isKeyed() ? among(columns, choice.table().key()) : List.of());
        this.record = recordOf(
                name,
                "A row of " + choice.name() + ".",
                columns.stream().map(Column::field).toList());
        this.page = RecordType.pageOf(record);
        this.keyType = table.key().size() == 1
                ? table.key().get(0).field().type()
                : recordOf(
                        name + "Key",
                        "The key of a row of " + choice.name() + ".",
                        table.key().stream()
                                .map(part ->
                                        Field.required(part.name(), part.field().type()))
                                .toList());
    }

    RecordType recordOf(String name, String doc, List<Field> fields) {
        return new RecordType(name, RecordType.Kind.PLAIN, choice.singular(), choice.name(), doc, self -> fields);
    }

    String path() {
        return "/" + choice.name();
    }

    /** The published ones among these columns, in the order given. */
    List<Column> columns(List<String> sqlNames) {
        return among(table.columns(), sqlNames);
    }

    /** Whether a new row needs a value for this column from its caller. */
    boolean needs(Column column) {
        return requireNonNull(choice.fields().get(column.name())).isRequired();
    }

    /** Reads a key from a value of {@link #keyType}. */
    List<Object> key(Object value) {
        return value instanceof RecordValue parts
                ? IntStream.range(0, table.key().size())
                        .mapToObj(i -> requireNonNull(parts.get(i)))
                        .toList()
                : List.of(value);
    }

    /** Makes a value of {@link #keyType}. */
    Object keyValue(List<Object> key) {
        return keyType instanceof RecordType parts ? new RecordValue(parts, key.toArray()) : key.get(0);
    }

    boolean convertsNumbers(Column column) {
        return requireNonNull(requireNonNull(choice.fields().get(column.name())).type())
                .convertsNumbers();
    }

    ServiceException notFound(List<Object> key) {
        String spelt = IntStream.range(0, key.size())
                .mapToObj(i -> table.key().get(i).scalar().format(key.get(i)))
                .collect(Collectors.joining(":"));
        return ServiceException.notFound("There is no " + choice.singular() + " " + MessageText.printable(spelt));
    }

    private static List<Column> among(List<Column> columns, List<String> sqlNames) {
        return sqlNames.stream()
                .flatMap(name ->
                        columns.stream().filter(column -> column.sqlName().equals(name)))
                .toList();
    }

    private Column column(String name, SqlColumn column, String recordName, Namer types) {
        ColumnType sqlType = requireNonNull(column.type());
        Type type = sqlType.type() instanceof EnumType labels
                ? new EnumType(types.claim(recordName + NamingConventions.pascal(name)), labels.values())
                : sqlType.type();
        // An update takes its key from the address, so even a key that a new row needs may be left out of the record.
        boolean neededKey =
                column.isRequired() && choice.isKeyed() && choice.table().key().contains(column.name());
        Field.Presence presence = column.nullable()
                ? Field.Presence.OPTIONAL
                : column.isRequired() && !neededKey ? Field.Presence.REQUIRED : Field.Presence.DEFAULTED;
        String doc = (PortableText.repaired(column.doc()) + (neededKey ? " Required in a new row." : "")).strip();
        Field field = new Field(
                name,
                type,
                presence,
                column.generated() ? Field.Flow.READ_ONLY : Field.Flow.BOTH,
                sqlType.bounds(),
                null,
                doc);
        return new Column(column.name(), field, sqlType.scale(), sqlType.readAs(), sqlType.sentAs());
    }
}
