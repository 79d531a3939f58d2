package dev.triptych.sql.schema;

import dev.triptych.sql.jdbc.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The tables of a server, while one query after another adds to what is known of them. */
public final class TableCollector {
    private final Sql sql;
    private final Object[] parameters;
    private final Map<QualifiedName, SqlTable> byName = new TreeMap<>();

    /** Adds what one row of a query says. */
    public interface Detail {
        void add(SqlTable table, ResultSet row) throws SQLException;
    }

    /** @param parameters those of every query, whose first two columns are a table's schema and name */
    public TableCollector(Sql sql, Object[] parameters) {
        this.sql = sql;
        this.parameters = parameters;
    }

    /** Runs a query that has one row for each table. */
    public void list(String query, Detail detail) throws SQLException {
        sql.forEach(query, row -> detail.add(byName.computeIfAbsent(nameIn(row), SqlTable::new), row), parameters);
    }

    public void describe(String query, Detail detail) throws SQLException {
        Sql.RowHandler handler = row -> {
            SqlTable table = byName.get(nameIn(row));
            if (table != null) {
                detail.add(table, row);
            }
        };
        sql.forEach(query, handler, parameters);
    }

    /** In order of name. */
    public List<SqlTable> tables() {
        return List.copyOf(byName.values());
    }

    public static QualifiedName nameIn(ResultSet row) throws SQLException {
        return new QualifiedName(row.getString(1), row.getString(2));
    }
}
