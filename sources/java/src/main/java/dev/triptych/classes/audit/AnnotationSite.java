package dev.triptych.classes.audit;

/** Where an annotation stands, which decides whether Triptych obeys it. */
public enum AnnotationSite {
    SERVICE_CLASS,
    /** A field of a service, or a method or constructor of it that is no operation. */
    SERVICE_MEMBER,
    METHOD,
    PARAMETER,
    /** A record, bean or enum, or one of its properties. */
    DATA
}
