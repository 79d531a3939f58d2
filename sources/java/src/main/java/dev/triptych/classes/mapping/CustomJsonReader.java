package dev.triptych.classes.mapping;

import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Obeys, or refuses, what {@code @JsonSerialize} and {@code @JsonDeserialize} ask for. */
final class CustomJsonReader {
    private static final String SERIALIZE = "com.fasterxml.jackson.databind.annotation.JsonSerialize";
    private static final String DESERIALIZE = "com.fasterxml.jackson.databind.annotation.JsonDeserialize";
    private static final List<String> WHOLE = List.of("using", "converter");
    private static final List<String> PARTS = List.of("contentUsing", "contentConverter", "keyUsing");

    private final AnnotationAudit audit;
    private final Function<ResolvedType, TypeMapping> mappings;

    CustomJsonReader(AnnotationAudit audit, Function<ResolvedType, TypeMapping> mappings) {
        this.audit = audit;
        this.mappings = mappings;
    }

    /**
     * The mapping of a declaration or a class, which is what its own serializer writes if it has one.
     *
     * @param plain gives the mapping that it has otherwise
     */
    TypeMapping apply(ResolvedType java, MergedAnnotations annotations, Supplier<TypeMapping> plain, String place) {
        List<Class<?>> serializers = helpers(annotations, SERIALIZE, WHOLE);
        if (narrows(java, annotations)
                || !canRun(serializers)
                || !helpers(annotations, SERIALIZE, PARTS).isEmpty()) {
            throw new UnpublishableException("@JsonSerialize may hide values in a way that only Jackson can run."
                    + " Use @XmlJavaTypeAdapter, or set 'original-path' to serve it there alone. "
                    + AnnotationAudit.wayOut(SERIALIZE));
        }
        Optional<UnaryOperator<@Nullable Object>> out =
                serializers.stream().findFirst().map(each -> JacksonAdapters.writer(each));
        List<Class<?>> deserializers = helpers(annotations, DESERIALIZE, WHOLE);
        Optional<Class<?>> deserializer = deserializers.stream().findFirst().filter(any -> canRun(deserializers));
        boolean isSimple = ScalarMapping.of(java.raw()) != null || java.raw().isEnum();
        if (out.isPresent() && !isSimple) {
            audit.warn(place + " is published as any value, since a serializer of its own writes it. "
                    + AnnotationAudit.wayOut(SERIALIZE));
            UnaryOperator<@Nullable Object> in =
                    deserializer.map(JacksonAdapters::reader).orElseGet(() -> JacksonAdapters.reader(java));
            return new ConvertedMapping(java.raw(), mappings.apply(ResolvedType.OBJECT), in, out.get());
        }
        TypeMapping mapping = plain.get();
        if (java.raw() == String.class && deserializer.isPresent()) {
            mapping = new ConvertedMapping(
                    String.class, mapping, JacksonAdapters.reader(deserializer.get()), text -> text);
        } else if (!deserializers.isEmpty()
                || !helpers(annotations, DESERIALIZE, PARTS).isEmpty()) {
            audit.warn(place + ": the deserializer of @JsonDeserialize is not run on the generated protocols. "
                    + AnnotationAudit.wayOut(DESERIALIZE));
        }
        return out.isEmpty() || SpellingProbe.onlySpells(mapping, out.get())
                ? mapping
                : asText(java, mapping, out.get());
    }

    /** A caller sends the plain value as text, and gets back what the serializer makes of it. */
    private TypeMapping asText(ResolvedType java, TypeMapping plain, UnaryOperator<@Nullable Object> out) {
        return new ConvertedMapping(
                java.raw(),
                mappings.apply(ResolvedType.of(String.class)),
                text -> plain.toJava(SimpleValues.parse(plain.type(), String.valueOf(text))),
                object -> Objects.toString(out.apply(object), null));
    }

    /** Whether {@code as} names a supertype, and so hides the rest. */
    private boolean narrows(ResolvedType java, MergedAnnotations annotations) {
        return attribute(annotations, SERIALIZE, "as")
                .filter(other -> other != java.raw() && other.isAssignableFrom(java.raw()))
                .filter(other -> !TypeHierarchy.isOfThePlatform(other))
                .isPresent();
    }

    private static boolean canRun(List<Class<?>> helpers) {
        return helpers.isEmpty() || (helpers.size() == 1 && JacksonAdapters.standsAlone(helpers.get(0)));
    }

    /** Jackson's own only choose a spelling, which shapes the original contract alone. Its {@code NullSerializer} hides. */
    private List<Class<?>> helpers(MergedAnnotations annotations, String annotation, List<String> attributes) {
        return attributes.stream()
                .flatMap(name -> attribute(annotations, annotation, name).stream())
                .filter(helper -> !helper.getName().startsWith("com.fasterxml.jackson.")
                        || helper.getSimpleName().equals("NullSerializer"))
                .toList();
    }

    private Optional<Class<?>> attribute(MergedAnnotations annotations, String annotation, String name) {
        return annotations
                .find(annotation)
                .filter(use -> !audit.ignores(annotation))
                .<Class<?>>map(use -> (Class<?>) use.attribute(name))
                .filter(named -> named != Void.class);
    }

    /** The class that {@code @JsonDeserialize(as = ...)} names for an abstract type. */
    Optional<Class<?>> implementation(Class<?> java, MergedAnnotations annotations) {
        return attribute(annotations, DESERIALIZE, "as")
                .filter(other -> Modifier.isAbstract(java.getModifiers()) && !TypeHierarchy.isOfThePlatform(java))
                .filter(other -> other != java && java.isAssignableFrom(other));
    }
}
