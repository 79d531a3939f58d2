package dev.triptych.harness;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** A database server that a test has started for itself. */
public interface SqlServer extends AutoCloseable {
    /** Creates an empty database, and returns its JDBC address, with the user in it. */
    String newDatabase();

    @Override
    void close();

    /** Runs statements that stand apart by semicolons, on any of the three engines. */
    static void execute(String url, String script) {
        Properties settings = new Properties();
        settings.setProperty("allowMultiQueries", "true");
        try (Connection connection = DriverManager.getConnection(url, settings);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        } catch (SQLException e) {
            throw new AssertionError(script, e);
        }
    }

    /** The first value that a query selects, as text. */
    static String value(String url, String query) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            return row.next() ? row.getString(1) : null;
        } catch (SQLException e) {
            throw new AssertionError(query, e);
        }
    }
}
