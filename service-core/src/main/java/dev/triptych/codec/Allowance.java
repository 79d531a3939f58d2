package dev.triptych.codec;

import dev.triptych.call.Limits;
import dev.triptych.call.Refusal;

/** Counts the values of one body as they are read, so that what is built from it stays within the limits. */
public final class Allowance {
    private final Limits limits;
    private int values;

    public Allowance(Limits limits) {
        this.limits = limits;
    }

    /** Counts one value, which has {@code depth} others around it. */
    public void take(int depth) {
        if (depth > limits.depth()) {
            throw Refusal.tooLarge("The nesting of the request", limits.depth(), "levels", "depth");
        }
        if (++values > limits.values()) {
            throw Refusal.tooLarge("The request", limits.values(), "values", "values");
        }
    }
}
