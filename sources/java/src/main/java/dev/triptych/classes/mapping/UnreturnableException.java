package dev.triptych.classes.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result that no reply can hold. It has no stack trace, so that the log gets one line for each call. */
final class UnreturnableException extends RuntimeException {
    /** Replies cannot nest much deeper than this, and only a cycle gets here. */
    private static final int DEEPEST = 450;

    private final transient List<Object> objects = new ArrayList<>();
    private final List<String> steps = new ArrayList<>();
    private @Nullable String message;

    UnreturnableException(@Nullable String message) {
        super(null, null, false, false);
        this.message = message;
    }

    static void checkDepth(int depth) {
        if (depth > DEEPEST) {
            throw new UnreturnableException(null);
        }
    }

    /** Notes each step on the way back out, until an object comes up again. */
    UnreturnableException through(Object object, String step) {
        if (message != null) {
            return this;
        }
        for (int i = 0; i < objects.size(); i++) {
            if (objects.get(i) == object) {
                List<String> cycle = new ArrayList<>(steps.subList(i, steps.size()));
                Collections.reverse(cycle);
                message = "The result has a cycle: "
                        + String.join(" -> ", cycle.stream().distinct().toList())
                        + ". Put @JsonBackReference, @JsonIgnore or @XmlTransient on one of these.";
                return this;
            }
        }
        objects.add(object);
        steps.add(step);
        return this;
    }

    @Override
    public String getMessage() {
        if (message != null) {
            return message;
        }
        return "The result nests more than " + DEEPEST + " levels deep, through "
                + String.join(", ", steps.stream().distinct().toList()) + ".";
    }
}
