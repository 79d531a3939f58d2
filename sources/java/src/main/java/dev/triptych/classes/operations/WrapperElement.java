package dev.triptych.classes.operations;

import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlSchemaType;
import java.lang.annotation.Annotation;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The element for a parameter or result in one of wsdl2java's wrapper classes. Only that says whether it may be left
 * out, and whether an {@code XMLGregorianCalendar} is a date or a time.
 *
 * @param annotations null if the method has no such wrapper or element
 */
record WrapperElement(@Nullable MergedAnnotations annotations) {

    /** @param wrapper {@code RequestWrapper} or {@code ResponseWrapper} */
    static WrapperElement of(ServiceMethod method, Class<? extends Annotation> wrapper, String name) {
        return new WrapperElement(method
                .annotations()
                .find(wrapper.getName())
                .flatMap(use -> TypeHierarchy.find(
                        String.valueOf(use.attribute("className")),
                        method.owner().getClassLoader()))
                .stream()
                .flatMap(bean -> TypeHierarchy.fieldsOf(bean).stream())
                .filter(field -> PublicNames.of(MergedAnnotations.of(field))
                        .orElse(field.getName())
                        .equals(name))
                .map(MergedAnnotations::of)
                .findFirst()
                .orElse(null));
    }

    boolean isOptional() {
        return annotations != null
                && annotations
                        .find(XmlElement.class)
                        .filter(element -> element.required() && !element.nillable())
                        .isEmpty();
    }

    /** The annotations of the parameter or result, with this element's schema type. */
    MergedAnnotations addSchemaType(MergedAnnotations own) {
        Stream<AnnotationUse> schemaType =
                Stream.ofNullable(annotations).flatMap(all -> all.find(XmlSchemaType.class.getName()).stream());
        return new MergedAnnotations(
                Stream.concat(own.uses().stream(), schemaType).toList());
    }
}
