package dev.triptych.sql.schema;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.SetupException;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.StorageException;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads the tables and views of a database; in PostgreSQL, those of the connection's current schema. */
public final class Schema {
    /** These hold password hashes and tokens, should Triptych's own data share the database. */
    private static final Pattern OWN = Pattern.compile("triptych_(users|roles|friendships|tokens|counters|format)");

    private Schema() {}

    /**
     * Returns every table by its name, in order of name.
     *
     * @param wanted the tables that are worth a close look; the others may come with nothing but their name
     * @throws SetupException if the database cannot be read
     */
    public static Map<String, SqlTable> read(Database database, Predicate<String> wanted) {
        try {
            Map<String, SqlTable> tables = database.read(sql -> switch (database.engine()) {
                case SQLITE -> SqliteSchema.read(sql, wanted);
                case POSTGRESQL -> PostgresSchema.read(sql);
                case MARIADB -> MariaDbSchema.read(sql, wanted);
            });
            tables.keySet().removeIf(OWN.asMatchPredicate());
            return tables;
        } catch (StorageException | ServiceException failure) {
            throw new SetupException("Cannot read the tables of " + database.url() + ". " + failure.getMessage());
        }
    }
}
