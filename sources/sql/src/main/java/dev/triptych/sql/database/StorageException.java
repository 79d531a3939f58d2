package dev.triptych.sql.database;

import java.sql.SQLException;

/** A statement that the database refused. Unless someone can explain it to the caller, it becomes {@code internal}. */
public final class StorageException extends RuntimeException {
    private static final int SQLITE_CONSTRAINT = 19;

    private final SQLException sqlException;
    private final Engine engine;

    StorageException(Engine engine, SQLException cause) {
        // The driver's message can quote a whole row, so it stays out of this exception, and so out of the log.
        super("The database refused a statement: SQLSTATE " + cause.getSQLState() + ", code " + cause.getErrorCode()
                + (isAboutData(cause)
                        ? ""
                        : ": "
                                + String.valueOf(cause.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse("")));
        this.engine = engine;
        this.sqlException = cause;
    }

    private static boolean isAboutData(SQLException cause) {
        String state = String.valueOf(cause.getSQLState());
        return state.startsWith("22") || state.startsWith("23");
    }

    public SQLException sqlException() {
        return sqlException;
    }

    /** Whether a unique, foreign-key, not-null or check constraint failed. */
    public boolean isConstraintFailure() {
        return engine == Engine.SQLITE
                ? sqlException.getErrorCode() == SQLITE_CONSTRAINT
                : String.valueOf(sqlException.getSQLState()).startsWith("23");
    }
}
