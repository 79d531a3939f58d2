package dev.triptych.benchmark;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.IntStream;

/** The databases that the servers read and write. */
final class BenchmarkData implements AutoCloseable {
    static final int FEW = 1000;
    static final int MANY_USERS = 1_000_000;
    static final int MANY_ROWS = 2_000_000;
    static final String SQLITE = "jdbc:sqlite:" + BenchmarkServers.FOLDER.resolve("shop.db");

    private static final String COLUMNS =
            "name text not null, email text not null, house text not null, age integer not null";

    private final EmbeddedPostgres postgres;

    BenchmarkData() throws IOException {
        postgres = EmbeddedPostgres.builder()
                .setServerConfig("synchronous_commit", "on")
                .setLocaleConfig("locale", "C")
                .start();
        execute(
                SQLITE,
                "pragma journal_mode = wal",
                "create table items (id integer primary key, " + COLUMNS + ")",
                people("items (id, name, email, house, age)", 1, FEW, ""));
        execute(postgres("postgres"), "create database shop", "create database accounts");
        execute(
                postgres("shop"),
                "create table items (id bigint primary key, " + COLUMNS + ")",
                people("items (id, name, email, house, age)", 1, FEW, ""),
                "create table loaded (id bigserial primary key, " + COLUMNS + ")");
        ranked("small", FEW);
        ranked("large", MANY_ROWS);
        execute(postgres("shop"), "vacuum analyze");
    }

    String postgres(String database) {
        return postgres.getJdbcUrl("postgres", database);
    }

    /** A table with an indexed column that has ties, and that is null in every fourth row. */
    private void ranked(String table, int rows) {
        execute(
                postgres("shop"),
                "create table " + table + " (id bigint not null, " + COLUMNS + ", score integer)",
                people(table, 1, rows, ", case when i % 4 > 0 then cast(i as bigint) * 7919 % " + rows / 2 + " end"),
                "alter table " + table + " add primary key (id)",
                "create index on " + table + " (score)");
    }

    static void addUsers(Path ownDatabase, int users) {
        execute(
                "jdbc:sqlite:" + ownDatabase,
                people(
                        "triptych_users (id, name, email, house, age, email_key)",
                        2,
                        users,
                        ", 'person' || i || '@example.org'"));
    }

    /** Makes a SQLite database of 500 tables, and returns its address. */
    static String wideDatabase() {
        String wide = "jdbc:sqlite:" + BenchmarkServers.FOLDER.resolve("wide.db");
        execute(
                wide,
                IntStream.range(0, 500)
                        .mapToObj(i -> "create table t" + i
                                + " (id integer primary key, name text not null, price numeric(10, 2), made datetime, parent integer references t"
                                + i / 2 + " (id))")
                        .toArray(String[]::new));
        return wide;
    }

    private static String people(String into, int first, int last, String more) {
        return "insert into " + into + " with recursive n(i) as (select " + first
                + " union all select i + 1 from n where i < " + last + ")"
                + " select i, 'Person ' || i, 'person' || i || '@example.org', 'House ' || (i % 100), i % 90" + more
                + " from n";
    }

    private static void execute(String database, String... statements) {
        try (Connection connection = DriverManager.getConnection(database);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public void close() throws IOException {
        postgres.close();
    }
}
