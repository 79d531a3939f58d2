package dev.triptych.classes.audit;

/** Where a reader says what the operator should know of a service that does start. */
public interface StartupNotes {
    void warn(String warning);

    /** Notes something that is not published, for {@code check --list}. */
    void leaveOut(String what, String reason);
}
