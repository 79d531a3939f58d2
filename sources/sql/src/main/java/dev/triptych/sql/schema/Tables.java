package dev.triptych.sql.schema;

import dev.triptych.sql.jdbc.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;

/** The tables of a server's schema, while one query after another adds to what is known of them. */
final class Tables {
    /** Adds what one row of a query says. */
    interface Detail {
        void add(SqlTable table, ResultSet row) throws SQLException;
    }

    private final Sql sql;
    private final Map<String, SqlTable> byName = new TreeMap<>();

    Tables(Sql sql) {
        this.sql = sql;
    }

    void list(String query, Sql.RowReader<SqlTable> reader) throws SQLException {
        sql.query(query, reader).forEach(table -> byName.put(table.name(), table));
    }

    /** Runs a query whose first column is the name of a table. */
    void describe(String query, Detail detail) throws SQLException {
        sql.query(query, row -> {
            SqlTable table = byName.get(row.getString(1));
            if (table != null) {
                detail.add(table, row);
            }
            return true;
        });
    }

    Map<String, SqlTable> byName() {
        return byName;
    }
}
