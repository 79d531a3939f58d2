package dev.triptych.sql.sqlite;

import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.SetupException;
import dev.triptych.sql.dialect.CellReader;
import dev.triptych.sql.dialect.ConnectionSettings;
import dev.triptych.sql.dialect.FailureKind;
import dev.triptych.sql.dialect.SqlDialect;
import dev.triptych.sql.dialect.StoredValues;
import dev.triptych.sql.jdbc.ReplyBudget;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.jdbc.SqlSession;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.ResultColumn;
import dev.triptych.sql.schema.SchemaRequest;
import dev.triptych.sql.schema.SqlRoutine;
import dev.triptych.sql.schema.SqlSchema;
import dev.triptych.sql.schema.SqlTable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** SQLite: one file, one writer at a time, and any value in any column. */
public final class SqliteDialect implements SqlDialect {
    /** The only instance. */
    public static final SqliteDialect INSTANCE = new SqliteDialect();

    private static final String PREFIX = "jdbc:sqlite:";
    private static final Pattern QUOTED =
            Pattern.compile("(?s)'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\[[^]]*+]|--[^\n]*+|/\\*.*?\\*/");

    /** Connections then share the file's pages, where each would copy them into a cache of its own. */
    private static final int MAPPED_BYTES = 1 << 30;

    private SqliteDialect() {}

    public static String url(Path file) {
        return PREFIX + file.toAbsolutePath().normalize();
    }

    @Override
    public String name() {
        return "sqlite";
    }

    @Override
    public Optional<String> parseUrl(String url, Path folder) {
        if (!url.startsWith(PREFIX)) {
            return Optional.empty();
        }
        String[] parts = url.substring(PREFIX.length())
                .replaceFirst("^file:(//(?=/))?", "")
                .split("\\?", 2);
        if (parts[0].isEmpty() || parts[0].startsWith(":")) {
            throw new SetupException("A SQLite database must be a file, as in jdbc:sqlite:shop.db");
        }
        return Optional.of(url(folder.resolve(parts[0])) + (parts.length > 1 ? "?" + parts[1] : ""));
    }

    @Override
    public Optional<Path> file(String url) {
        return Optional.of(Path.of(url.substring(PREFIX.length()).split("\\?", 2)[0]));
    }

    @Override
    public String driverClass() {
        return "org.sqlite.JDBC";
    }

    @Override
    public Properties driverProperties(ConnectionSettings settings) {
        SQLiteConfig config = new SQLiteConfig();
        config.enforceForeignKeys(true);
        config.setBusyTimeout((int) settings.timeout().toMillis());
        config.setSynchronous(SQLiteConfig.SynchronousMode.FULL);
        config.setGetGeneratedKeys(false);
        // The driver already lets one thread at a time into a connection; SQLite would lock again for every cell.
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        if (settings.owned()) {
            config.setPragma(SQLiteConfig.Pragma.MMAP_SIZE, String.valueOf(MAPPED_BYTES));
        } else {
            config.resetOpenMode(SQLiteOpenMode.CREATE);
        }
        return config.toProperties();
    }

    @Override
    public SqlSession connect(Connection physical, ConnectionSettings settings) throws SQLException {
        return new SqliteSession(physical, settings.timeout());
    }

    @Override
    public void tuneOwnDatabase(Sql sql) throws SQLException {
        sql.texts("pragma journal_mode = wal");
    }

    @Override
    public boolean locksRows() {
        return false;
    }

    @Override
    public Optional<ServerZone> serverZone(Sql sql) {
        return Optional.empty();
    }

    @Override
    public SqlSchema readSchema(Sql sql, SchemaRequest request) throws SQLException {
        if (!request.schemas().isEmpty()) {
            throw new SetupException("SQLite has no schemas. Remove 'schemas', and publish each file as a service.");
        }
        return new SqlSchema(List.of(), SqliteSchemaReader.read(sql, request), List.of(), List.of(), List.of());
    }

    @Override
    public ColumnType parameterType(ScalarType type, ZoneId zone) {
        return ColumnType.of(type).inZone(zone);
    }

    @Override
    public List<ResultColumn> describe(Sql sql, String statement, ZoneId zone) throws SQLException {
        return SqliteQueryTypes.describe(sql, statement, zone);
    }

    @Override
    public Pattern quotedText() {
        return QUOTED;
    }

    @Override
    public String jooqDialect() {
        return "SQLITE";
    }

    /** SQLite plans a statement again each time that a bare parameter is bound as its limit. */
    @Override
    public String limitClause() {
        return "limit ? + 0 offset ?";
    }

    @Override
    public String lockClause() {
        return "";
    }

    /** It would use no index for a plain list. */
    @Override
    public String rowList(String rows) {
        return "(select * from (values " + rows + "))";
    }

    /** LIKE knows the case of ASCII letters only, so other patterns list both cases for GLOB. */
    @Override
    public TextMatch match(List<String> pieces) {
        if (pieces.stream().flatMapToInt(String::chars).allMatch(c -> c < 128)) {
            return new TextMatch("like ? " + TextMatch.ESCAPE, TextMatch.likePattern(pieces));
        }
        return new TextMatch(
                "glob ?", pieces.stream().map(SqliteDialect::forGlob).collect(Collectors.joining("*")));
    }

    private static String forGlob(String piece) {
        StringBuilder out = new StringBuilder();
        piece.codePoints().forEach(c -> {
            int lower = Character.toLowerCase(c);
            int upper = Character.toUpperCase(c);
            if (lower != upper || "*?[".indexOf(c) >= 0) {
                out.append('[')
                        .appendCodePoint(c)
                        .appendCodePoint(lower)
                        .appendCodePoint(upper)
                        .append(']');
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }

    @Override
    public String equalsExactly(String column) {
        return "cast(" + column + " as text) = ? collate binary";
    }

    @Override
    public List<@Nullable Object[]> call(
            Sql sql, SqlRoutine routine, Map<Integer, @Nullable Object> inputs, ReplyBudget budget) {
        throw new UnsupportedOperationException("SQLite has no routines");
    }

    @Override
    public CellReader cellReader(Sql sql) {
        return (SqliteSession) sql.session();
    }

    @Override
    public Object parameter(Object value, ColumnType type) {
        return value instanceof BigDecimal decimal ? SqliteNumbers.stored(decimal) : StoredValues.toText(value, type);
    }

    @Override
    public FailureKind classify(SQLException failure) {
        return SqliteErrors.classify(failure);
    }

    @Override
    public List<String> columnsAtFault(SQLException failure, SqlTable table) {
        return SqliteErrors.columnsAtFault(failure, table);
    }

    @Override
    public boolean namesForeignKeys() {
        return false;
    }
}
