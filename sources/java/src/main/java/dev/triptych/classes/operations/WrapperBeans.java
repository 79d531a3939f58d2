package dev.triptych.classes.operations;

import dev.triptych.classes.reflect.AnnotationUse;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.PublicNames;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.XmlSchemaType;
import java.lang.annotation.Annotation;
import java.util.stream.Stream;

/** Reads the wrapper classes of wsdl2java, which alone say whether an {@code XMLGregorianCalendar} is a date or a time. */
final class WrapperBeans {
    private WrapperBeans() {}

    /**
     * The annotations of a parameter or result, with the schema type of its element in the wrapper.
     *
     * @param wrapper {@code RequestWrapper} or {@code ResponseWrapper}
     */
    static MergedAnnotations withSchemaType(
            MergedAnnotations annotations, ServiceMethod method, Class<? extends Annotation> wrapper, String element) {
        Stream<AnnotationUse> schemaTypes = method
                .annotations()
                .find(wrapper.getName())
                .flatMap(use -> TypeHierarchy.find(
                        String.valueOf(use.attribute("className")),
                        method.owner().getClassLoader()))
                .stream()
                .flatMap(bean -> TypeHierarchy.fieldsOf(bean).stream())
                .filter(field -> PublicNames.of(MergedAnnotations.of(field))
                        .orElse(field.getName())
                        .equals(element))
                .flatMap(field -> MergedAnnotations.of(field).find(XmlSchemaType.class.getName()).stream());
        return new MergedAnnotations(
                Stream.concat(annotations.uses().stream(), schemaTypes).toList());
    }
}
