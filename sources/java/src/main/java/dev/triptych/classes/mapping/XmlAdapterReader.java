package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.UnpublishableException;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapter;
import jakarta.xml.bind.annotation.adapters.XmlJavaTypeAdapters;
import java.lang.invoke.MethodHandle;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Obeys {@code @XmlJavaTypeAdapter}, on a declaration, a class or a package. */
final class XmlAdapterReader {
    private static final String ADAPTER = "jakarta.xml.bind.annotation.adapters.XmlAdapter";

    private final AnnotationAudit audit;

    XmlAdapterReader(AnnotationAudit audit) {
        this.audit = audit;
    }

    /** The adapter for this type among those that the annotations name. */
    Optional<Class<?>> find(ResolvedType java, MergedAnnotations annotations) {
        Stream<XmlJavaTypeAdapter> named = Stream.concat(
                annotations.find(XmlJavaTypeAdapter.class).stream(),
                annotations.find(XmlJavaTypeAdapters.class).stream().flatMap(several -> Stream.of(several.value())));
        return named.filter(each -> each.type() == XmlJavaTypeAdapter.DEFAULT.class || each.type() == java.raw())
                .<Class<?>>map(XmlAdapterReader::classOf)
                .filter(adapter -> adapts(adapter, java))
                .filter(this::counts)
                .findFirst();
    }

    private boolean counts(Class<?> adapter) {
        return !audit.ignores(XmlJavaTypeAdapter.class.getName()) && !audit.ignores(adapter.getName());
    }

    /** Refuses an adapter that was found to fit no part of its declaration's type, since it may be there to mask. */
    void requireNone(MergedAnnotations annotations, ResolvedType java) {
        annotations
                .find(XmlJavaTypeAdapter.class)
                .map(XmlAdapterReader::classOf)
                .filter(this::counts)
                .ifPresent(adapter -> {
                    throw new UnpublishableException(
                            "its adapter does not take a " + java.raw().getSimpleName()
                                    + ". Adapt that type, or set 'original-path' to serve it there alone. "
                                    + AnnotationAudit.wayOut(adapter.getName()));
                });
    }

    /** The annotation may be a {@code javax} one in disguise, whose value is no {@code jakarta} adapter. */
    private static Class<?> classOf(XmlJavaTypeAdapter annotation) {
        return (Class<?>) requireNonNull(AnnotationUse.attribute(annotation, "value"));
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
        UnaryOperator<@Nullable Object> out = call(adapter, sides, "marshal");
        if (ScalarMapping.of(java.raw()) != null || java.raw().isEnum()) {
            TypeMapping plain = mappings.apply(java);
            boolean isHexBinary = java.raw() == byte[].class
                    && JavaxTwins.jakartaName(adapter.getName()).startsWith("jakarta.");
            if (isHexBinary || SpellingProbe.onlySpells(plain, out)) {
                return plain;
            }
        }
        return new ConvertedMapping(
                java.raw(), mappings.apply(sides.argument(0)), call(adapter, sides, "unmarshal"), out);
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
}
