package dev.triptych.sql.mariadb;

import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.dialect.CellReader;
import dev.triptych.sql.dialect.ConnectionSettings;
import dev.triptych.sql.dialect.FailureKind;
import dev.triptych.sql.dialect.ResultSets;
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
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** MariaDB, and MySQL as far as it is the same. */
public final class MariaDbDialect implements SqlDialect {
    /** The only instance. */
    public static final MariaDbDialect INSTANCE = new MariaDbDialect();

    private static final Pattern QUOTED = Pattern.compile(
            "(?s)'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"|`[^`]*+`|(?:--\\s|#)[^\n]*+|/\\*.*?\\*/");

    private MariaDbDialect() {}

    @Override
    public String name() {
        return "mariadb";
    }

    @Override
    public Optional<String> parseUrl(String url, Path folder) {
        return Optional.of(url.replaceFirst("^jdbc:mysql:", "jdbc:mariadb:"))
                .filter(text -> text.startsWith("jdbc:mariadb:"));
    }

    @Override
    public String driverClass() {
        return "org.mariadb.jdbc.Driver";
    }

    @Override
    public Properties driverProperties(ConnectionSettings settings) {
        Properties properties = new Properties();
        properties.setProperty("connectTimeout", String.valueOf(ConnectionSettings.CONNECT_TIMEOUT.toMillis()));
        properties.setProperty(
                "socketTimeout", String.valueOf(settings.socketTimeout().toMillis()));
        return properties;
    }

    @Override
    public SqlSession connect(Connection physical, ConnectionSettings settings) throws SQLException {
        return MariaDbSession.open(physical, settings);
    }

    @Override
    public boolean locksRows() {
        return true;
    }

    /** The system's zone is known only by an abbreviation, which says nothing of summer time. */
    @Override
    public Optional<ServerZone> serverZone(Sql sql) throws SQLException {
        String configured = sql.texts("select @@global.time_zone").get(0);
        if (configured.equals("SYSTEM")) {
            String abbreviation = sql.texts("select @@system_time_zone").get(0);
            return Optional.of(new ServerZone(abbreviation, abbreviation.equals("UTC") ? ZoneOffset.UTC : null));
        }
        try {
            return Optional.of(new ServerZone(configured, ZoneId.of(configured)));
        } catch (DateTimeException unknown) {
            return Optional.of(new ServerZone(configured, null));
        }
    }

    @Override
    public SqlSchema readSchema(Sql sql, SchemaRequest request) throws SQLException {
        return MariaDbSchemaReader.read(sql, request);
    }

    @Override
    public ColumnType parameterType(ScalarType type, ZoneId zone) {
        return ColumnType.of(type).inZone(zone);
    }

    @Override
    public List<ResultColumn> describe(Sql sql, String statement, ZoneId zone) throws SQLException {
        try (PreparedStatement prepared = sql.connection().prepareStatement(statement)) {
            return ResultSets.columns(prepared.getMetaData(), zone);
        }
    }

    @Override
    public Pattern quotedText() {
        return QUOTED;
    }

    @Override
    public String jooqDialect() {
        return "MYSQL";
    }

    @Override
    public String quote(String name) {
        return MariaDbTypes.quote(name);
    }

    @Override
    public String lockClause() {
        return "for update";
    }

    @Override
    public String defaultRow() {
        return "() values ()";
    }

    @Override
    public String rowList(String rows) {
        return "(" + rows + ")";
    }

    @Override
    public TextMatch match(List<String> pieces) {
        return new TextMatch("like lower(?) " + TextMatch.ESCAPE, TextMatch.likePattern(pieces));
    }

    @Override
    public String equalsExactly(String column) {
        return "cast(convert(" + column + " using utf8mb4) as binary) = cast(? as binary)";
    }

    @Override
    public long lastInsertId(Sql sql) throws SQLException {
        return sql.number("select last_insert_id()");
    }

    @Override
    public List<@Nullable Object[]> call(
            Sql sql, SqlRoutine routine, Map<Integer, @Nullable Object> inputs, ReplyBudget budget)
            throws SQLException {
        return MariaDbRoutines.call(sql, routine, inputs, budget);
    }

    @Override
    public CellReader cellReader(Sql sql) {
        return MariaDbTypes::read;
    }

    @Override
    public Object parameter(Object value, ColumnType type) {
        return StoredValues.toText(value, type);
    }

    @Override
    public FailureKind classify(SQLException failure) {
        return MariaDbErrors.classify(failure);
    }

    @Override
    public List<String> columnsAtFault(SQLException failure, SqlTable table) {
        return MariaDbErrors.columnsAtFault(failure, table);
    }
}
