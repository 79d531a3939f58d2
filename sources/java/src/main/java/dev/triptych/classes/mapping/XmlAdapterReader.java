package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapters;
import java.lang.invoke.MethodHandle;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Obeys {@code @XmlJavaTypeAdapter}, on a declaration, a class or a package. */
final class XmlAdapterReader {
    private static final String ADAPTER = "jakarta.xml.bind.annotation.adapters.XmlAdapter";

    /** A value of each type that adapters often do no more than spell, since JAXB cannot. */
    private static final Map<Type, Object> SAMPLES = Map.of(
            ScalarType.DATE,
            LocalDate.of(1987, 11, 23),
            ScalarType.TIME,
            LocalTime.of(13, 47, 29),
            ScalarType.DATE_TIME,
            Instant.parse("1987-11-23T13:47:29Z"),
            ScalarType.BOOLEAN,
            true,
            ScalarType.INT,
            107,
            ScalarType.LONG,
            1_234_567_890_123L,
            ScalarType.DOUBLE,
            1234.5625,
            ScalarType.DECIMAL,
            new BigDecimal("123456789.25"),
            ScalarType.UUID,
            UUID.fromString("3f2b8c1e-7a4d-4e59-9b06-5c8d2e1f7a34"));

    private final AnnotationAudit audit;

    XmlAdapterReader(AnnotationAudit audit) {
        this.audit = audit;
    }

    /** The adapter for this type among those that the annotations name. */
    Optional<Class<?>> find(ResolvedType java, MergedAnnotations annotations) {
        Stream<XmlJavaTypeAdapter> named = Stream.concat(
                annotations.find(XmlJavaTypeAdapter.class).stream(),
                annotations.find(XmlJavaTypeAdapters.class).stream().flatMap(several -> Stream.of(several.value())));
        // An annotation may be a javax one in disguise, whose value is no jakarta adapter.
        return named.filter(each -> each.type() == XmlJavaTypeAdapter.DEFAULT.class || each.type() == java.raw())
                .<Class<?>>map(each -> (Class<?>) requireNonNull(AnnotationUse.attribute(each, "value")))
                .filter(adapter -> adapts(adapter, java))
                .filter(adapter ->
                        !audit.ignores(XmlJavaTypeAdapter.class.getName()) && !audit.ignores(adapter.getName()))
                .findFirst();
    }

    private static boolean adapts(Class<?> adapter, ResolvedType java) {
        Class<?> bound = sidesOf(adapter).argument(1).raw();
        boolean isForItems = ListMapping.handles(java.raw()) && !ListMapping.handles(bound);
        return !isForItems
                && (bound.isAssignableFrom(java.boxed()) || java.boxed().isAssignableFrom(bound));
    }

    private static ResolvedType sidesOf(Class<?> adapter) {
        return ResolvedType.of(adapter)
                .as(JavaxTwins.supertype(adapter, ADAPTER).orElseThrow());
    }

    /** @param mappings gives the mapping of what the adapter turns a value into */
    static TypeMapping adapted(ResolvedType java, Class<?> adapter, Function<ResolvedType, TypeMapping> mappings) {
        ResolvedType sides = sidesOf(adapter);
        TypeMapping published = mappings.apply(sides.argument(0));
        ConvertedMapping adapted = new ConvertedMapping(
                java.raw(), published, call(adapter, sides, "unmarshal"), call(adapter, sides, "marshal"));
        TypeMapping plain = ScalarMapping.of(java.raw());
        return plain != null && onlySpells(adapted, plain, adapter) ? plain : adapted;
    }

    /** JAXB gives each of its marshallers an adapter of its own, so one need not be safe for several threads. */
    private static UnaryOperator<@Nullable Object> call(Class<?> adapter, ResolvedType sides, String name) {
        MethodHandle method = MethodInvoker.method(sides.raw(), name, Object.class);
        Object instance = MethodInvoker.newHelper(adapter);
        return value -> {
            synchronized (adapter) {
                return MethodInvoker.call(method, instance, value);
            }
        };
    }

    /** Whether the adapter hides nothing of a date or a number, which can then stay one on every protocol. */
    private static boolean onlySpells(ConvertedMapping adapted, TypeMapping plain, Class<?> adapter) {
        Object sample = SAMPLES.get(plain.type());
        if (sample == null) {
            return plain.type() == ScalarType.BYTES
                    && JavaxTwins.jakartaName(adapter.getName()).startsWith("jakarta.");
        }
        try {
            Object written = requireNonNull(adapted.toValue(requireNonNull(plain.toJava(sample)), 0));
            if (sample instanceof Number || sample instanceof UUID) {
                return written.toString().equals(sample.toString());
            }
            return sample.equals(plain.toValue(requireNonNull(adapted.toJava(written)), 0));
        } catch (RuntimeException losesIt) {
            return false;
        }
    }
}
