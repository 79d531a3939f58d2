package dev.triptych.classes;

/** A declaration that breaks a rule. The message gives the rule and the remedy; whoever catches it adds the place. */
final class UnpublishableException extends RuntimeException {
    UnpublishableException(String message) {
        super(message, null, false, false);
    }

    UnpublishableException at(String place) {
        return new UnpublishableException(place + ": " + getMessage());
    }
}
