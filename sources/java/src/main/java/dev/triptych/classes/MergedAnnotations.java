package dev.triptych.classes;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.triptych.api.Doc;
import dev.triptych.catalog.NamingConventions;
import jakarta.jws.WebParam;
import jakarta.ws.rs.FormParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The annotations on one declaration, wherever they stand: on a method or the interface's method, on a field or its
 * getter, on a parameter or its type.
 *
 * @param nested those on the type's arguments, as in {@code List<@Email String>}
 */
record MergedAnnotations(List<Annotation> all, List<Annotation> nested) {

    static MergedAnnotations of(Collection<? extends AnnotatedElement> places) {
        Set<Annotation> all = new LinkedHashSet<>();
        List<Annotation> nested = new ArrayList<>();
        for (AnnotatedElement place : places) {
            Collections.addAll(all, place.getAnnotations());
            AnnotatedType type = typeOf(place);
            if (type != null) {
                Collections.addAll(all, type.getAnnotations());
                collectNested(type, nested);
            }
        }
        return new MergedAnnotations(List.copyOf(all), nested);
    }

    private static @Nullable AnnotatedType typeOf(AnnotatedElement place) {
        if (place instanceof Parameter parameter) {
            return parameter.getAnnotatedType();
        }
        if (place instanceof Field field) {
            return field.getAnnotatedType();
        }
        return place instanceof Method method ? method.getAnnotatedReturnType() : null;
    }

    private static void collectNested(AnnotatedType type, List<Annotation> into) {
        if (type instanceof AnnotatedParameterizedType generic) {
            for (AnnotatedType argument : generic.getAnnotatedActualTypeArguments()) {
                Collections.addAll(into, argument.getAnnotations());
                collectNested(argument, into);
            }
        }
    }

    <A extends Annotation> Optional<A> find(Class<A> type) {
        return all.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    boolean has(Class<? extends Annotation> type) {
        return find(type).isPresent();
    }

    /** Many libraries have a {@code @Nullable}, and all mean the same. */
    boolean isNullable() {
        return all.stream()
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    String doc() {
        return find(Doc.class).map(Doc::value).orElse("");
    }

    /** The public name that an annotation gives to a parameter or field. */
    Optional<String> name() {
        return firstName(Stream.of(
                find(WebParam.class).map(WebParam::name),
                find(XmlElement.class).map(XmlElement::name),
                find(XmlAttribute.class).map(XmlAttribute::name),
                find(JsonProperty.class).map(JsonProperty::value),
                find(PathParam.class).map(PathParam::value),
                find(QueryParam.class).map(QueryParam::value),
                find(FormParam.class).map(FormParam::value)));
    }

    /** The first that is not an annotation's way of saying "no name". */
    static Optional<String> firstName(Stream<Optional<String>> names) {
        return names.flatMap(Optional::stream)
                .filter(name -> !name.isEmpty() && !name.equals("##default"))
                .findFirst();
    }

    static String requireIdentifier(String name) {
        if (!NamingConventions.isIdentifier(name)) {
            throw new UnpublishableException(
                    "'" + name + "' is not a name that every protocol can carry. Use letters, digits and '_'.");
        }
        return name;
    }
}
