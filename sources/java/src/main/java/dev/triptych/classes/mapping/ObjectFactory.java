package dev.triptych.classes.mapping;

import dev.triptych.classes.reflect.JavaxTwins;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.XmlElementDecl;
import jakarta.xml.bind.annotation.XmlRegistry;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.namespace.QName;

/** What xjc's {@code ObjectFactory} says of the classes and elements of a package. */
final class ObjectFactory {
    /**
     * An element that is held in a {@code JAXBElement}.
     *
     * @param head the element for which it may stand, with an empty name if there is none
     */
    record ElementDeclaration(
            QName name, QName head, Class<?> scope, Class<?> api, ResolvedType value, MergedAnnotations annotations) {}

    private ObjectFactory() {}

    static List<ElementDeclaration> elementsBeside(Class<?> owner) {
        return TypeHierarchy.find(owner.getPackageName() + ".ObjectFactory", owner.getClassLoader()).stream()
                .flatMap(factory -> TypeHierarchy.methodsIn(factory).stream())
                .filter(method -> method.getParameterCount() == 1)
                .flatMap(method -> declaration(method).stream())
                .toList();
    }

    private static Optional<ElementDeclaration> declaration(Method method) {
        MergedAnnotations annotations = MergedAnnotations.of(method);
        return annotations
                .find(XmlElementDecl.class)
                .map(element -> new ElementDeclaration(
                        name(element.namespace(), element.name()),
                        name(element.substitutionHeadNamespace(), element.substitutionHeadName()),
                        element.scope(),
                        JavaxTwins.supertype(method.getReturnType(), ElementMapping.ELEMENT)
                                .orElseThrow(),
                        ResolvedType.OBJECT.resolve(method.getGenericParameterTypes()[0]),
                        annotations));
    }

    static QName name(String namespace, String local) {
        return new QName(namespace.equals("##default") ? "" : namespace, local);
    }

    /** The classes that a factory makes; any other class stands for itself. */
    static Stream<Class<?>> classesIn(Class<?> listed) {
        if (!MergedAnnotations.of(listed).has(XmlRegistry.class)) {
            return Stream.of(listed);
        }
        return TypeHierarchy.methodsIn(listed).stream()
                .filter(method -> method.getParameterCount() == 0)
                .map(Method::getReturnType);
    }
}
