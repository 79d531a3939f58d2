package dev.triptych.classes.audit;

/** Where an annotation stands, which decides whether Triptych obeys it. */
public enum AnnotationSite {
    SERVICE_CLASS,
    METHOD,
    PARAMETER,
    /** A record, bean or enum, or one of its properties. */
    DATA
}
