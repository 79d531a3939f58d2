package dev.triptych.original.admission;

import java.util.Arrays;
import java.util.stream.Stream;

/** Walks a class's hierarchy, since each library accepts its annotations on an interface or a superclass. */
public final class Supertypes {
    private Supertypes() {}

    /** The class itself, then all that it extends or implements, each once. */
    public static Stream<Class<?>> of(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.flatMap(Supertypes::of)).distinct();
    }
}
