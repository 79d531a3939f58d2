package dev.triptych.classes.beans;

import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.MethodInvoker;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Member;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * One component of a record, or one property of a bean.
 *
 * @param name its name in Java
 * @param jsonName what Jackson calls it, which is how Jackson's annotations refer to it
 * @param reader null if it can only be written
 * @param member the field or getter by which Bean Validation knows it, if there is one
 * @param plainlyVisible whether it is a record's component, a public field or a public getter
 */
public record BeanProperty(
        String name,
        String jsonName,
        Type type,
        MergedAnnotations annotations,
        @Nullable MethodHandle reader,
        @Nullable Member member,
        boolean plainlyVisible,
        Exposure exposure,
        WriteRoute route) {

    /** Which way the class lets a value travel. */
    public enum Exposure {
        HIDDEN,
        READ_ONLY,
        WRITE_ONLY,
        BOTH
    }

    /** How a value gets into an object. */
    public enum WriteRoute {
        /** A record's component, a public setter or a public field. */
        PLAIN,
        /** An argument of the creator. */
        ARGUMENT,
        /** An argument that Kotlin declares neither nullable nor with a default. */
        MANDATORY_ARGUMENT,
        /** A builder, a member that is not public or an argument with a default: it keeps its value if none is given. */
        OPTIONAL,
        /** It has a field, but the class offers no way to set it. */
        NO_SETTER,
        /** A getter works it out. */
        COMPUTED
    }

    public boolean isReturned() {
        return exposure == Exposure.BOTH || exposure == Exposure.READ_ONLY;
    }

    public @Nullable Object readFrom(Object bean) {
        return reader == null ? null : MethodInvoker.call(reader, bean);
    }
}
