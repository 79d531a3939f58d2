package dev.triptych.call;

import static java.util.Objects.requireNonNull;

/** Why one input is not a value of its type, as a phrase that reads on from the field's name. */
public final class InvalidValueException extends Exception {
    InvalidValueException(String phrase) {
        super(phrase, null, false, false);
    }

    public String phrase() {
        return requireNonNull(getMessage());
    }
}
