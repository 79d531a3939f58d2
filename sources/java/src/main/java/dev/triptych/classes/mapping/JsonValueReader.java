package dev.triptych.classes.mapping;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Publishes a class that has a {@code @JsonValue} as that value, which hides its other properties. */
final class JsonValueReader {
    private JsonValueReader() {}

    /** Nothing if it has none, or if a record with that one field says no more. */
    static Optional<TypeMapping> read(ResolvedType java, Function<ResolvedType, TypeMapping> mappings) {
        return TypeHierarchy.allOf(java.raw()).stream()
                .<AnnotatedElement>flatMap(owner ->
                        Stream.concat(TypeHierarchy.methodsIn(owner).stream(), Stream.of(owner.getDeclaredFields())))
                .filter(member -> member.isAnnotationPresent(JsonValue.class)
                        && member.getAnnotation(JsonValue.class).value())
                .findFirst()
                .filter(member -> !isItsOnlyProperty(java.raw()))
                .map(member -> through(java, member, mappings));
    }

    private static boolean isItsOnlyProperty(Class<?> java) {
        List<BeanProperty> visible = BeanModel.of(java).properties().stream()
                .filter(BeanProperty::plainlyVisible)
                .toList();
        return visible.size() == 1
                && visible.get(0).isReturned()
                && visible.get(0).annotations().has(JsonValue.class);
    }

    private static TypeMapping through(
            ResolvedType java, AnnotatedElement member, Function<ResolvedType, TypeMapping> mappings) {
        ResolvedType value = java.resolve(
                member instanceof Method method ? method.getGenericReturnType() : ((Field) member).getGenericType());
        MethodHandle reader =
                member instanceof Method method ? MethodInvoker.spread(method) : MethodInvoker.reader((Field) member);
        MethodHandle creator = creatorFrom(value, java.raw());
        return new ConvertedMapping(
                java.raw(),
                mappings.apply(value),
                creator == null ? null : held -> MethodInvoker.call(creator, new Object[] {held}),
                object -> MethodInvoker.call(reader, new Object[] {object}));
    }

    private static @Nullable MethodHandle creatorFrom(ResolvedType value, Class<?> java) {
        return Stream.<Executable>concat(
                        Stream.of(java.getDeclaredConstructors()),
                        Stream.of(java.getDeclaredMethods()).filter(each -> Modifier.isStatic(each.getModifiers())))
                .filter(each -> each.getParameterCount() == 1
                        && ResolvedType.of(each.getParameterTypes()[0]).boxed().isAssignableFrom(value.boxed()))
                .filter(each -> each.isAnnotationPresent(JsonCreator.class) || isImplicitCreator(each))
                .min(Comparator.comparing(each -> !each.isAnnotationPresent(JsonCreator.class)))
                .map(MethodInvoker::spread)
                .orElse(null);
    }

    private static boolean isImplicitCreator(Executable each) {
        return Modifier.isPublic(each.getModifiers())
                && (!(each instanceof Method) || Set.of("valueOf", "fromString").contains(each.getName()));
    }
}
