package dev.triptych.classes.beans;

import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.XmlAccessType;
import jakarta.xml.bind.annotation.XmlAccessorType;
import jakarta.xml.bind.annotation.XmlTransient;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which members JAXB binds. Each class of a hierarchy has its own access type. Jackson's JAXB module applies the
 * subclass's to all, and would show a superclass's private fields.
 */
final class JaxbVisibility {
    private static final Pattern BINDING = Pattern.compile(
            "jakarta\\.xml\\.bind\\.annotation\\.Xml(Element\\w*|Attribute|Value|Any\\w+|Mixed|List|ID|IDREF|SchemaType)");

    private final Map<Class<?>, XmlAccessType> declared = new HashMap<>();

    JaxbVisibility(Class<?> type) {
        XmlAccessType below = null;
        for (Class<?> each : TypeHierarchy.classesOf(type)) {
            MergedAnnotations annotations = MergedAnnotations.of(List.of(each, each.getPackage()));
            // The members of a transient class count as its subclass's.
            if (each == type || !annotations.has(XmlTransient.class)) {
                below = annotations
                        .find(XmlAccessorType.class)
                        .map(XmlAccessorType::value)
                        .orElse(null);
            }
            if (below != null) {
                declared.put(each, below);
            }
        }
    }

    static boolean isAnnotated(MergedAnnotations annotations) {
        return annotations.uses().stream()
                .anyMatch(use -> BINDING.matcher(use.name()).matches());
    }

    /** Whether JAXB binds this field, even if it is private. */
    boolean binds(Field field) {
        return !Modifier.isTransient(field.getModifiers())
                && (accessOf(field) == XmlAccessType.FIELD || isAnnotated(MergedAnnotations.of(field)));
    }

    /** Whether an {@code @XmlAccessorType} keeps this property out. */
    boolean hides(PropertyDraft property, MergedAnnotations annotations) {
        if (isAnnotated(annotations) || (property.field != null && binds(property.field))) {
            return false;
        }
        Member member = Stream.of(property.getter, property.field, property.setter)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        XmlAccessType access = member == null ? null : accessOf(member);
        return access == XmlAccessType.NONE
                || access == XmlAccessType.FIELD
                || (access == XmlAccessType.PROPERTY && property.getter == null);
    }

    private @Nullable XmlAccessType accessOf(Member member) {
        return declared.get(member.getDeclaringClass());
    }
}
