package dev.triptych.sql.database;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.SetupException;
import dev.triptych.sql.dialect.SqlDialect;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The address of a database. It prints without its credentials. */
public record JdbcUrl(Engine engine, String value) {
    private static final String SQLITE = "jdbc:sqlite:";

    /**
     * Reads an address as a user wrote it.
     *
     * @param folder where a relative SQLite path starts
     * @throws SetupException if it is not the address of a supported database
     */
    public static JdbcUrl parse(String text, Path folder) {
        if (text.startsWith(SQLITE)) {
            String[] parts = text.substring(SQLITE.length())
                    .replaceFirst("^file:(//(?=/))?", "")
                    .split("\\?", 2);
            if (parts[0].isEmpty() || parts[0].startsWith(":")) {
                throw new SetupException("A SQLite database must be a file, as in jdbc:sqlite:shop.db");
            }
            return new JdbcUrl(
                    Engine.SQLITE, sqlite(folder.resolve(parts[0])).value + (parts.length > 1 ? "?" + parts[1] : ""));
        }
        if (text.startsWith("jdbc:postgresql:")) {
            return new JdbcUrl(Engine.POSTGRESQL, text);
        }
        if (text.startsWith("jdbc:mariadb:") || text.startsWith("jdbc:mysql:")) {
            return new JdbcUrl(Engine.MARIADB, text.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:"));
        }
        throw new SetupException(
                "A database's address must begin with jdbc:sqlite:, jdbc:postgresql:, jdbc:mariadb: or jdbc:mysql:");
    }

    public static JdbcUrl sqlite(Path file) {
        return new JdbcUrl(Engine.SQLITE, SQLITE + file.toAbsolutePath().normalize());
    }

    public SqlDialect dialect() {
        return engine.dialect();
    }

    /** The file that holds the database; empty if a server does. */
    public Optional<Path> file() {
        return engine == Engine.SQLITE ? Optional.of(path()) : Optional.empty();
    }

    /** Says that the database cannot be opened, and why, with no secret. */
    public SetupException unreachable(Throwable cause) {
        String reason =
                redact(String.valueOf(cause.getMessage())).lines().findFirst().orElse("");
        return new SetupException("Cannot open the database " + this + ": " + reason);
    }

    Path path() {
        return Path.of(value.substring(SQLITE.length()).split("\\?", 2)[0]);
    }

    /** A driver's message with anything secret from this address taken out. */
    String redact(String message) {
        String safe = message.replace(value, toString());
        Matcher secret =
                Pattern.compile("(?i)password=([^&;]+)|//[^/:@]*:([^/@]+)@").matcher(value);
        while (secret.find()) {
            safe = safe.replace(requireNonNullElse(secret.group(1), secret.group(2)), "***");
        }
        return safe;
    }

    @Override
    public String toString() {
        return engine == Engine.SQLITE
                ? SQLITE + path()
                : value.replaceFirst("[?;].*", "").replaceFirst("//.*@", "//");
    }
}
