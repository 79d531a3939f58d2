package dev.triptych.classes.mapping;

import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Tells an adapter or serializer that only spells a date, a number or an enum from one that hides something. Most are
 * of the first kind, and their values can then keep their type on every protocol. It is tried on a sample.
 */
final class SpellingProbe {
    private static final LocalDate DAY = LocalDate.of(1987, 11, 23);
    private static final Instant MOMENT = Instant.parse("1987-11-23T11:47:29Z");
    private static final Map<Type, Object> SAMPLES = Map.of(
            ScalarType.DATE,
            DAY,
            ScalarType.TIME,
            LocalTime.of(11, 47, 29),
            ScalarType.DATE_TIME,
            MOMENT,
            ScalarType.INT,
            107,
            ScalarType.LONG,
            1_234_567_890_123L,
            ScalarType.DOUBLE,
            1234.25,
            ScalarType.DECIMAL,
            new BigDecimal("123456789.25"),
            ScalarType.UUID,
            UUID.fromString("3f2b8c1e-7a4d-4e59-9b06-5c8d2e1f7a34"));

    /** The sample of an int must fit a byte, and so is too short to show that only the last digits are kept. */
    private static final List<Integer> WIDER_INTS = List.of(23_457, 1_234_567_891);

    private SpellingProbe() {}

    /** @param out what the adapter makes of a Java object */
    static boolean onlySpells(TypeMapping plain, UnaryOperator<@Nullable Object> out) {
        Function<Object, String> spelling = value -> String.valueOf(out.apply(plain.toJava(value)));
        try {
            if (plain.type() instanceof EnumType choice) {
                return tellsApart(choice.values(), spelling);
            }
            if (plain.type() == ScalarType.BOOLEAN) {
                return tellsApart(List.of(true, false), spelling);
            }
            Object sample = SAMPLES.get(plain.type());
            if (sample == null || !shows(spelling.apply(sample), sample)) {
                return false;
            }
            return plain.type() != ScalarType.INT
                    || WIDER_INTS.stream()
                            .filter(wide -> fits(plain, wide))
                            .allMatch(wide -> shows(spelling.apply(wide), wide));
        } catch (RuntimeException unfit) {
            return false;
        }
    }

    private static boolean fits(TypeMapping plain, int sample) {
        return plain.toJava(sample) instanceof Number held && held.intValue() == sample;
    }

    private static boolean tellsApart(List<?> values, Function<Object, String> spelling) {
        return values.stream().map(spelling).distinct().count() == values.size();
    }

    /** The server's time zone may move the hour, and the day by one. */
    private static boolean shows(String written, Object sample) {
        if (sample instanceof Number) {
            return new BigDecimal(written).compareTo(new BigDecimal(sample.toString())) == 0;
        }
        if (sample instanceof LocalTime) {
            return written.contains("47");
        }
        if (sample instanceof UUID) {
            return written.replace("-", "").equalsIgnoreCase(sample.toString().replace("-", ""));
        }
        boolean isSinceEpoch =
                written.matches("564[56]\\d{5}(\\d{3})?") || written.equals(String.valueOf(DAY.toEpochDay()));
        return isSinceEpoch || (written.contains("87") && written.matches("(?s).*2[234].*"));
    }
}
