package dev.triptych.sql.dialect;

/** Why a database refused a statement. */
public enum FailureKind {
    DUPLICATE,
    /** A foreign key failed, in either direction. */
    REFERENCE,
    /** A value is null, and may not be. */
    NOT_NULL,
    CHECK,
    /** A type cannot hold a value. */
    INVALID_VALUE,
    /** A trigger or a routine raised an error, or a constraint of some other kind failed. */
    RULE,
    /** The database's user may not do this. */
    DENIED,
    DIVISION_BY_ZERO,
    /** An expression of the schema failed on some row. */
    COMPUTATION,
    MISSING_COLUMN,
    /** A table, function or type does not exist. */
    MISSING_OBJECT,
    /** Something must be done to an object before it can be used. */
    NOT_READY,
    /** The schema, as it now is, does not allow the statement. */
    UNSUPPORTED,
    /** The driver stopped gathering rows. */
    TOO_LARGE,
    /** The database is gone, full or busy, so a retry may work. */
    UNAVAILABLE,
    UNKNOWN;

    /** Whether the values caused it, in which case the database's message may quote them. */
    public boolean isAboutData() {
        return switch (this) {
            case DUPLICATE, REFERENCE, NOT_NULL, CHECK, INVALID_VALUE, RULE, DIVISION_BY_ZERO, COMPUTATION -> true;
            case DENIED, MISSING_COLUMN, MISSING_OBJECT, NOT_READY, UNSUPPORTED, TOO_LARGE, UNAVAILABLE, UNKNOWN ->
                false;
        };
    }
}
