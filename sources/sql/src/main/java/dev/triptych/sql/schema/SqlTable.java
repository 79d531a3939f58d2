package dev.triptych.sql.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table or view. A schema reader fills it in, and nothing changes it afterwards. */
public final class SqlTable {
    /** The columns that hold the values of the parent's, in the same order. */
    public record ForeignKey(String name, List<String> columns, String parent, List<String> parentColumns) {}

    private final String name;
    private final boolean rollsBack;
    private final Map<String, SqlColumn> columns = new LinkedHashMap<>();
    private final List<ForeignKey> foreignKeys = new ArrayList<>();
    private final Map<String, List<String>> constraints = new HashMap<>();
    private List<String> key = List.of();
    private @Nullable String fault;

    SqlTable(String name, boolean rollsBack) {
        this.name = name;
        this.rollsBack = rollsBack;
    }

    public String name() {
        return name;
    }

    /** Whether its writes take part in transactions, which those to a MyISAM table do not. */
    public boolean rollsBack() {
        return rollsBack;
    }

    public Map<String, SqlColumn> columns() {
        return Collections.unmodifiableMap(columns);
    }

    /** The columns of the primary key; none for a view. */
    public List<String> key() {
        return key;
    }

    public List<ForeignKey> foreignKeys() {
        return Collections.unmodifiableList(foreignKeys);
    }

    /** The columns that the constraint or unique index of this name is about; none if there is no such thing. */
    public List<String> columnsOf(String constraint) {
        return constraints.getOrDefault(constraint, List.of());
    }

    /** The columns whose names stand in a piece of SQL. */
    public List<String> columnsIn(String expression) {
        String code = expression.replaceAll("'[^']*+'", "");
        return columns.keySet().stream()
                .filter(column -> Pattern.compile("(?iU)(?<!\\w)" + Pattern.quote(column) + "(?![\\w.(])")
                        .matcher(code)
                        .find())
                .toList();
    }

    /** Why it cannot be read at all, if so. */
    public @Nullable String fault() {
        return fault;
    }

    void add(SqlColumn column) {
        columns.put(column.name(), column);
    }

    void add(ForeignKey foreignKey) {
        foreignKeys.add(foreignKey);
        addConstraint(foreignKey.name(), foreignKey.columns());
    }

    void addConstraint(String constraint, List<String> about) {
        constraints.put(constraint, about);
    }

    void setKey(List<String> key) {
        this.key = List.copyOf(key);
    }

    void setFault(String fault) {
        this.fault = fault;
    }
}
