package dev.triptych.storage;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Brings Triptych's own database to the current format with Flyway. A released migration is never edited. */
final class Migrations {
    /** The version of the last migration. */
    static final int FORMAT = 1;

    private static final String HISTORY = "triptych_format";

    private Migrations() {}

    /** Makes the folder of a SQLite file, for its owner alone, since the file holds password hashes. */
    static void prepare(JdbcUrl url) {
        if (url.engine() == Engine.MARIADB) {
            throw new SetupException(
                    "Triptych keeps its own data in SQLite or PostgreSQL. To publish " + url + ", use --publish.");
        }
        if (url.engine() != Engine.SQLITE) {
            return;
        }
        Path file = url.file();
        Path folder = requireNonNull(file.getParent());
        try {
            Files.createDirectories(folder);
            if (Files.notExists(file)
                    && folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
        } catch (IOException failure) {
            if (Files.notExists(file) || !Files.isDirectory(folder)) {
                throw unwritable(folder);
            }
        }
        if (!Files.isWritable(folder)) {
            throw unwritable(folder);
        }
    }

    private static SetupException unwritable(Path folder) {
        return new SetupException("Cannot write to the data folder " + folder + ". Choose another with --data.");
    }

    static void run(Database database) {
        try {
            int stored = database.readAside(Migrations::storedFormat);
            if (stored > FORMAT) {
                throw new SetupException("The database " + database.url() + " has format " + stored
                        + ", and this Triptych knows only up to " + FORMAT
                        + ". It was left untouched; run a newer Triptych.");
            }
            if (database.engine() == Engine.SQLITE) {
                database.readAside(sql -> sql.query("pragma journal_mode = wal", row -> row.getString(1)));
            }
            // Flyway takes most of a second to load, so a database that is up to date does without it.
            if (stored < FORMAT) {
                migrate(database.url());
            }
        } catch (StorageException failure) {
            throw Pools.unreachable(database.url(), failure.sqlException());
        } catch (ServiceException failure) {
            throw Pools.unreachable(database.url(), failure);
        }
    }

    private static int storedFormat(Sql sql) throws SQLException {
        Connection connection = sql.connection();
        try (ResultSet tables = connection.getMetaData().getTables(null, connection.getSchema(), HISTORY, null)) {
            if (!tables.next()) {
                return 0;
            }
        }
        return (int) sql.number("select coalesce(max(cast(version as integer)), 0) from " + HISTORY + " where success");
    }

    private static void migrate(JdbcUrl url) {
        try {
            Flyway.configure(Migrations.class.getClassLoader())
                    .dataSource(url.value(), null, null)
                    .locations("classpath:dev/triptych/storage/"
                            + url.engine().name().toLowerCase(Locale.ROOT))
                    .failOnMissingLocations(true)
                    .table(HISTORY)
                    // Other tables may share the database; all of Triptych's begin with its name.
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    .load()
                    .migrate();
        } catch (FlywayException failure) {
            throw Pools.unreachable(url, failure);
        }
    }
}
