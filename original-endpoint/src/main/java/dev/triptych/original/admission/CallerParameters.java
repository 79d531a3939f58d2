package dev.triptych.original.admission;

import dev.triptych.api.Caller;
import dev.triptych.api.Self;
import java.lang.reflect.Method;
import java.util.Arrays;

/** Finds the parameters that only Triptych can fill or check. A stock library would take them from the caller's word. */
public final class CallerParameters {
    private CallerParameters() {}

    public static boolean in(Method method) {
        return Arrays.stream(method.getParameters())
                .anyMatch(parameter -> parameter.getType() == Caller.class
                        || parameter.getType() == dev.triptych.api.Session.class
                        || parameter.isAnnotationPresent(Self.class));
    }
}
