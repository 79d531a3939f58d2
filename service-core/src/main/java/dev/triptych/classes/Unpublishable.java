package dev.triptych.classes;

/** A declaration that breaks a rule. The message gives the rule and the remedy; whoever catches it adds the place. */
final class Unpublishable extends RuntimeException {
    Unpublishable(String message) {
        super(message, null, false, false);
    }

    Unpublishable at(String place) {
        return new Unpublishable(place + ": " + getMessage());
    }
}
