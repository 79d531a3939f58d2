package dev.triptych.classes.mapping;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.triptych.classes.audit.AnnotationAudit;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import dev.triptych.classes.reflect.UnpublishableException;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Obeys, or refuses, what {@code @JsonSerialize}, {@code @JsonDeserialize} and {@code @JsonValue} ask for. */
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

    /** Wraps a mapping in the class's own serializer and deserializer. Only those of a string can be run. */
    TypeMapping apply(ResolvedType java, MergedAnnotations annotations, TypeMapping plain, String place) {
        List<Class<?>> serializers = helpers(annotations, SERIALIZE, WHOLE);
        List<Class<?>> deserializers = helpers(annotations, DESERIALIZE, WHOLE);
        boolean narrows = attribute(annotations, SERIALIZE, "as")
                .filter(other -> other != java.raw() && other.isAssignableFrom(java.raw()))
                .filter(other -> !TypeHierarchy.isOfThePlatform(other))
                .isPresent();
        if (narrows
                || !canRun(java, serializers)
                || !helpers(annotations, SERIALIZE, PARTS).isEmpty()) {
            throw new UnpublishableException("@JsonSerialize may hide values, and Triptych runs only a plain serializer"
                    + " of a string. Use @XmlJavaTypeAdapter, or set 'original-path' to serve it there alone. "
                    + AnnotationAudit.wayOut(SERIALIZE));
        }
        boolean reads = canRun(java, deserializers);
        if (!reads || !helpers(annotations, DESERIALIZE, PARTS).isEmpty()) {
            audit.warn(place + ": the deserializer of @JsonDeserialize is not run on the generated protocols. "
                    + AnnotationAudit.wayOut(DESERIALIZE));
        }
        if (java.raw() != String.class || (serializers.isEmpty() && deserializers.isEmpty())) {
            return plain;
        }
        return new ConvertedMapping(String.class, plain, run(reads ? deserializers : List.of()), run(serializers));
    }

    private static boolean canRun(ResolvedType java, List<Class<?>> helpers) {
        return helpers.isEmpty()
                || (java.raw() == String.class && helpers.size() == 1 && JacksonAdapters.standsAlone(helpers.get(0)));
    }

    private static UnaryOperator<@Nullable Object> run(List<Class<?>> helpers) {
        return helpers.isEmpty() ? value -> value : JacksonAdapters.through(helpers.get(0));
    }

    /** Jackson's own only choose a spelling, which shapes the original contract alone. */
    private List<Class<?>> helpers(MergedAnnotations annotations, String annotation, List<String> attributes) {
        return attributes.stream()
                .flatMap(name -> attribute(annotations, annotation, name).stream())
                .filter(helper -> !helper.getName().startsWith("com.fasterxml.jackson."))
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

    /** A class with a {@code @JsonValue} is that value, unless a record with that one field already says no more. */
    Optional<TypeMapping> asItsValue(ResolvedType java) {
        Optional<AnnotatedElement> marked = TypeHierarchy.allOf(java.raw()).stream()
                .<AnnotatedElement>flatMap(owner ->
                        Stream.concat(TypeHierarchy.methodsIn(owner).stream(), Stream.of(owner.getDeclaredFields())))
                .filter(member -> member.isAnnotationPresent(JsonValue.class)
                        && member.getAnnotation(JsonValue.class).value())
                .findFirst()
                .filter(member -> !audit.ignores(JsonValue.class.getName()) && !isItsOnlyProperty(java.raw()));
        return marked.map(member -> {
            if (member instanceof Method method) {
                return through(java, java.resolve(method.getGenericReturnType()), MethodInvoker.spread(method));
            }
            Field field = (Field) member;
            return through(java, java.resolve(field.getGenericType()), MethodInvoker.reader(field));
        });
    }

    private static boolean isItsOnlyProperty(Class<?> java) {
        List<BeanProperty> visible = BeanModel.of(java).properties().stream()
                .filter(BeanProperty::plainlyVisible)
                .toList();
        return visible.size() == 1
                && visible.get(0).isReturned()
                && visible.get(0).annotations().has(JsonValue.class);
    }

    private TypeMapping through(ResolvedType java, ResolvedType value, MethodHandle reader) {
        MethodHandle creator = Stream.<Executable>concat(
                        Stream.of(java.raw().getDeclaredConstructors()),
                        Stream.of(java.raw().getDeclaredMethods())
                                .filter(each -> Modifier.isStatic(each.getModifiers())))
                .filter(each -> each.getParameterCount() == 1
                        && ResolvedType.of(each.getParameterTypes()[0]).boxed().isAssignableFrom(value.boxed()))
                .filter(each -> each.isAnnotationPresent(JsonCreator.class) || isImplicitCreator(each))
                .min(Comparator.comparing(each -> !each.isAnnotationPresent(JsonCreator.class)))
                .map(MethodInvoker::spread)
                .orElse(null);
        return new ConvertedMapping(
                java.raw(),
                mappings.apply(value),
                creator == null ? null : held -> MethodInvoker.call(creator, new Object[] {held}),
                object -> MethodInvoker.call(reader, new Object[] {object}));
    }

    private static boolean isImplicitCreator(Executable each) {
        return Modifier.isPublic(each.getModifiers())
                && (!(each instanceof Method) || Set.of("valueOf", "fromString").contains(each.getName()));
    }
}
