package dev.triptych.classes.reflect;

/** A declaration that breaks a rule. The message gives the rule and the remedy; whoever catches it adds the place. */
public final class UnpublishableException extends RuntimeException {
    private final boolean everywhere;

    /** For what does not fit the generated protocols. The class's own library may still serve it. */
    public UnpublishableException(String message) {
        this(message, false);
    }

    private UnpublishableException(String message, boolean everywhere) {
        super(message, null, false, false);
        this.everywhere = everywhere;
    }

    /** For what would be wrong at the original path too, such as a guard that nothing runs. */
    public static UnpublishableException everywhere(String message) {
        return new UnpublishableException(message, true);
    }

    public boolean holdsEverywhere() {
        return everywhere;
    }

    public UnpublishableException at(String place) {
        return new UnpublishableException(place + ": " + getMessage(), everywhere);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
