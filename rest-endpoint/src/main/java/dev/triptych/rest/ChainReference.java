package dev.triptych.rest;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.RecordValue;
import dev.triptych.codec.XmlWriter;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code {cities.id}} in a step: one field of every row gathered so far from a table. */
record ChainReference(ChainResults.Group group, int field) {
    /** Its groups are the table and the field. */
    static final Pattern FORM = Pattern.compile("\\{([\\p{L}_][\\p{L}\\p{Nd}_.-]{0,255})\\.([\\p{L}\\p{Nd}_]{1,255})}");

    static ChainReference of(MatchResult written, ChainResults results) {
        ChainResults.Group group = results.named(written.group(1));
        if (group == null) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    MessageText.printable(written.group()) + " names nothing that an earlier step gathers"
                            + MessageText.hint(written.group(1), results.names()));
        }
        List<String> usable = group.type.fields().stream()
                .filter(field -> !field.isSecret() && field.type().isSimple())
                .map(Field::name)
                .toList();
        if (!usable.contains(written.group(2))) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    MessageText.printable(written.group()) + " names no simple field of " + group.table
                            + MessageText.hint(written.group(2), usable));
        }
        return new ChainReference(group, group.type.indexOf(written.group(2)));
    }

    @Nullable
    String valueIn(RecordValue row) {
        Object value = row.get(field);
        return value == null
                ? null
                : XmlWriter.spelling(group.type.fields().get(field).type(), value);
    }

    /** Each value once, with no nulls. */
    List<String> values() {
        return group.rows.values().stream()
                .flatMap(row -> Stream.ofNullable(valueIn(row)))
                .distinct()
                .toList();
    }
}
