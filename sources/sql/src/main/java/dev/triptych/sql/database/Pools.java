package dev.triptych.sql.database;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import dev.triptych.catalog.SetupException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Properties;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/**
 * The connections to one database. SQLite has one writer at a time, so its writers queue here for a single connection
 * and never meet SQLITE_BUSY; a server's readers and writers share one pool.
 */
record Pools(HikariDataSource readers, HikariDataSource writers) implements AutoCloseable {
    private static final int SERVER_CONNECTIONS = 10;
    /** They are opened on need. With fewer than there are workers, one that is preempted makes the others queue. */
    private static final int SQLITE_READERS = 32;

    /** Connections then share the file's pages, where each would copy them into a cache of its own. */
    private static final int SQLITE_MAPPED_BYTES = 1 << 30;

    private static final int CONNECT_SECONDS = 3;

    /**
     * @param own whether this is Triptych's database, which it may create and tune
     * @param timeout how long to wait for a statement, or for SQLite's writer
     */
    static Pools open(JdbcUrl url, boolean own, Duration timeout) {
        try {
            if (url.engine() != Engine.SQLITE) {
                HikariDataSource shared = pool(
                        url,
                        serverSettings(url.engine(), timeout),
                        SERVER_CONNECTIONS,
                        Duration.ofSeconds(CONNECT_SECONDS));
                return new Pools(shared, shared);
            }
            if (!own && !Files.isRegularFile(url.path())) {
                throw new SetupException("There is no SQLite database at " + url.path() + ". Check the path.");
            }
            Properties settings = sqliteSettings(own, timeout);
            HikariDataSource writer = pool(url, settings, 1, timeout);
            return new Pools(pool(url, settings, SQLITE_READERS, timeout), writer);
        } catch (HikariPool.PoolInitializationException failure) {
            throw url.unreachable(requireNonNullElse(failure.getCause(), failure));
        } catch (SetupException failure) {
            throw failure;
        } catch (RuntimeException unparsable) {
            throw new SetupException(
                    "The database address " + url + " is not valid. Check its host, port and options.");
        }
    }

    private static Properties sqliteSettings(boolean own, Duration timeout) {
        SQLiteConfig config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        config.setBusyTimeout((int) timeout.toMillis());
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setGetGeneratedKeys(false);
        // The driver already lets one thread at a time into a connection; SQLite would lock again for every cell.
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        if (own) {
            config.setPragma(SQLiteConfig.Pragma.MMAP_SIZE, String.valueOf(SQLITE_MAPPED_BYTES));
        } else {
            config.resetOpenMode(SQLiteOpenMode.CREATE);
        }
        return config.toProperties();
    }

    private static Properties serverSettings(Engine engine, Duration timeout) {
        long unitsPerSecond = engine == Engine.POSTGRESQL ? 1 : 1000;
        Properties settings = new Properties();
        settings.setProperty("connectTimeout", String.valueOf(CONNECT_SECONDS * unitsPerSecond));
        settings.setProperty("socketTimeout", String.valueOf(timeout.toSeconds() * unitsPerSecond));
        if (engine == Engine.POSTGRESQL) {
            settings.setProperty("ApplicationName", "Triptych");
        }
        return settings;
    }

    private static HikariDataSource pool(JdbcUrl url, Properties settings, int size, Duration wait) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url.value());
        config.setDataSourceProperties(settings);
        config.setMaximumPoolSize(size);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(wait.toMillis());
        config.setValidationTimeout(1000);
        switch (url.engine()) {
            case SQLITE -> config.setDriverClassName("org.sqlite.JDBC");
            case POSTGRESQL -> {
                config.setDriverClassName("org.postgresql.Driver");
                config.setConnectionInitSql("set time zone 'UTC'");
            }
            case MARIADB -> {
                config.setDriverClassName("org.mariadb.jdbc.Driver");
                config.setConnectionInitSql(
                        "set time_zone = '+00:00', sql_mode = concat(@@sql_mode, ',STRICT_ALL_TABLES,NO_AUTO_VALUE_ON_ZERO')");
            }
        }
        return new HikariDataSource(config);
    }

    @Override
    public void close() {
        readers.close();
        writers.close();
    }
}
