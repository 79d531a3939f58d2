package dev.triptych.storage;

/** The kinds of database. */
public enum Engine {
    SQLITE,
    POSTGRESQL,
    /** MariaDB or MySQL. */
    MARIADB
}
