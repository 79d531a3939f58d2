package dev.triptych.classes.audit;

/**
 * What Triptych makes of an annotation.
 *
 * @param reason reads on from the annotation's name, and ends with the remedy
 */
record AnnotationVerdict(Kind kind, String reason) {
    /** It is obeyed, or is known to change nothing on the generated protocols. */
    static final AnnotationVerdict FINE = new AnnotationVerdict(Kind.FINE, "");

    enum Kind {
        FINE,
        /** It is not obeyed, but guards, hides and carries nothing. */
        WARNING,
        /** Only the class's own library obeys it, at the original path. */
        ORIGINAL_ONLY,
        /** A guard that only a container or a proxy runs. */
        UNENFORCED_GUARD,
        /** Nothing here obeys it. */
        REFUSED
    }

    static AnnotationVerdict warning(String reason) {
        return new AnnotationVerdict(Kind.WARNING, reason);
    }

    static AnnotationVerdict originalOnly(String reason) {
        return new AnnotationVerdict(Kind.ORIGINAL_ONLY, reason);
    }

    static AnnotationVerdict refused(String reason) {
        return new AnnotationVerdict(Kind.REFUSED, reason);
    }

    boolean refuses() {
        return kind != Kind.FINE && kind != Kind.WARNING;
    }
}
