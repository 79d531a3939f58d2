package dev.triptych.sql.service;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.catalog.TypeVisitor;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.UnfitValue;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A record type whose first fields are columns. A cell that its field cannot carry is shown as null, or as a stand-in
 * where the field cannot be null, and a last field then holds the stored text. So the contract holds, nothing is lost,
 * and one such cell hides no other row.
 */
public final class RowType {
    private static final String STORED = "_stored";
    private static final Pattern BEYOND_THE_END = Pattern.compile("infinity|\\d{5,}-.*(?<! BC)|\\d{2,3}:.*");

    private final RecordType type;
    private final int columns;
    private final boolean hasStored;
    private final boolean @Nullable [] ordinary;

    /**
     * @param fields the columns' fields, then any others
     * @param types those of the columns
     */
    public RowType(RecordType declared, List<Field> fields, List<ColumnType> types) {
        this.type = declared;
        this.columns = types.size();
        this.hasStored = types.stream().anyMatch(column -> column.has(ColumnType.Trait.WIDER_THAN_TYPE));
        List<Field> all = new ArrayList<>(fields);
        if (hasStored) {
            String name = new UniqueNames(fields.stream().map(Field::name).toArray(String[]::new)).claim(STORED);
            all.add(
                    Field.optional(name, new MapType(ScalarType.STRING, false))
                            .withFlow(Field.Flow.READ_ONLY)
                            .withDoc(
                                    "Only where a field's type cannot carry its stored value: that value as text, by field name."));
        }
        declared.define(all);
        this.ordinary = hasStored ? mask(all.size(), fields.size()) : null;
    }

    private static boolean[] mask(int length, int given) {
        boolean[] mask = new boolean[length];
        Arrays.fill(mask, 0, given, true);
        return mask;
    }

    public RecordType type() {
        return type;
    }

    /** A row that has every column. The array may be taken over. */
    public RecordValue of(@Nullable Object[] row) {
        int length = type.fields().size();
        return of(row.length == length ? row : Arrays.copyOf(row, length), ordinary);
    }

    /**
     * A row that has some of the fields.
     *
     * @param values one for each field; the array is taken over
     * @param given which fields the record has; it is not changed
     */
    public RecordValue of(@Nullable Object[] values, boolean @Nullable [] given) {
        Map<String, String> stored = null;
        for (int i = 0; i < columns; i++) {
            if (values[i] instanceof UnfitValue unfit) {
                Field field = type.fields().get(i);
                if (!hasStored || given == null) {
                    throw ServiceException.conflict(field.name(), cannotCarry(field.type(), unfit));
                }
                stored = stored == null ? new LinkedHashMap<>() : stored;
                stored.put(field.name(), unfit.text());
                values[i] = shown(unfit, field);
            }
        }
        if (stored == null || given == null) {
            return new RecordValue(type, values, given);
        }
        boolean[] withStored = given.clone();
        withStored[values.length - 1] = true;
        values[values.length - 1] = stored;
        return new RecordValue(type, values, withStored);
    }

    public static String cannotCarry(Type type, UnfitValue unfit) {
        return "is " + MessageText.quote(unfit.text()) + ", which its type, " + type.label() + ", cannot carry";
    }

    /** What a caller sees of a cell. */
    public static @Nullable Object shown(@Nullable Object cell, Field field) {
        if (!(cell instanceof UnfitValue unfit)) {
            return cell;
        }
        if (field.isNullable()) {
            return null;
        }
        BigDecimal least =
                requireNonNullElse(field.bounds().min(), BigDecimal.ZERO).max(BigDecimal.ZERO);
        return field.type()
                .accept(new StandIn(BEYOND_THE_END.matcher(unfit.text()).matches(), least.intValue()));
    }

    /** The nearest date or time, and for other types an empty value. */
    private record StandIn(boolean late, int least) implements TypeVisitor<Object> {
        @Override
        public Object scalar(ScalarType scalar) {
            return switch (scalar) {
                case DATE -> late ? LocalDate.of(9999, 12, 31) : LocalDate.of(1, 1, 1);
                case TIME -> late ? LocalTime.of(23, 59, 59) : LocalTime.MIDNIGHT;
                case DATE_TIME -> Instant.parse(late ? "9999-12-31T23:59:59Z" : "0001-01-01T00:00:00Z");
                case BOOLEAN -> false;
                case INT -> least;
                case LONG -> 0L;
                case DOUBLE -> 0.0;
                case DECIMAL -> BigDecimal.ZERO;
                case UUID -> new UUID(0, 0);
                case BYTES -> new byte[0];
                default -> "";
            };
        }

        @Override
        public Object enumeration(EnumType labels) {
            return labels.values().get(0);
        }

        @Override
        public Object list(ListType list) {
            return List.of();
        }

        @Override
        public Object map(MapType map) {
            return Map.of();
        }

        @Override
        public Object record(RecordType record) {
            return new RecordValue(record, new Object[record.fields().size()]);
        }

        @Override
        public Object any(AnyType any) {
            return Map.of();
        }
    }
}
