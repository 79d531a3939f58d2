package dev.triptych.catalog;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of a record, or a parameter of an operation.
 *
 * @param defaultValue what binding puts in when the caller leaves the field out
 * @param branches the choices that it is part of; more than one where choices nest
 */
public record Field(
        String name,
        Type type,
        Presence presence,
        Flow flow,
        ValueBounds bounds,
        @Nullable Object defaultValue,
        String doc,
        List<ChoiceBranch> branches) {

    /** Whether a value must be there. */
    public enum Presence {
        /** Must be given, and is never null. */
        REQUIRED,
        /** May be left out, since something else fills it in, but is never null in a result. */
        DEFAULTED,
        /** May be left out or null. */
        OPTIONAL
    }

    /** Which way a value travels. */
    public enum Flow {
        BOTH,
        /** Only in results; ignored in a call. */
        READ_ONLY,
        /** Only in calls: never returned, quoted in an error or accepted in a URL. */
        SECRET
    }

    /** A field that is part of no choice. */
    public Field(
            String name,
            Type type,
            Presence presence,
            Flow flow,
            ValueBounds bounds,
            @Nullable Object defaultValue,
            String doc) {
        this(name, type, presence, flow, bounds, defaultValue, doc, List.of());
    }

    public static Field required(String name, Type type) {
        return new Field(name, type, Presence.REQUIRED, Flow.BOTH, ValueBounds.NONE, null, "");
    }

    public static Field optional(String name, Type type) {
        return required(name, type).withPresence(Presence.OPTIONAL);
    }

    /** Whether a caller must give it. */
    public boolean isRequired() {
        return presence == Presence.REQUIRED && flow != Flow.READ_ONLY;
    }

    public boolean isNullable() {
        return presence == Presence.OPTIONAL;
    }

    public boolean isSecret() {
        return flow == Flow.SECRET;
    }

    public Field withName(String name) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withPresence(Presence presence) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withFlow(Flow flow) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withBounds(ValueBounds bounds) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withDefault(@Nullable Object defaultValue) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withDoc(String doc) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withType(Type type) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, branches);
    }

    public Field withBranches(List<ChoiceBranch> branches) {
        return new Field(name, type, presence, flow, bounds, defaultValue, doc, List.copyOf(branches));
    }
}
