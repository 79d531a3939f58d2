package dev.triptych.classes.mapping;

import dev.triptych.classes.reflect.MergedAnnotations;

/** A property, parameter or result, whose annotations have a say in how its type is published. */
public record Declaration(Class<?> owner, String name, MergedAnnotations annotations) {
    String place() {
        return owner.getSimpleName() + "." + name;
    }
}
