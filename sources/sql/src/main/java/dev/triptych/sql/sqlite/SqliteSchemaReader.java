package dev.triptych.sql.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.SchemaRequest;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlTable;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** Reads a SQLite database through its pragmas. */
final class SqliteSchemaReader {
    private static final Pattern NAMED_CHECK =
            Pattern.compile("(?i)\\bconstraint\\s+(?:[\"`\\[']([^\"`\\]']+)[\"`\\]']|(\\S+))\\s+check\\s*\\(");
    private static final Pattern TRIGGER_EVENT = Pattern.compile("(?i)\\s(insert|update|delete)\\s+o[nf]\\b");
    private static final int ROWS_SURVEYED = 100_000;
    private static final int VIEW_ROWS_SURVEYED = 1000;

    private record Listed(String name, String kind, String definition) {}

    private record Declared(
            String name, SqliteType type, boolean notNull, boolean hasDefault, int placeInKey, boolean generated) {}

    private record Reference(
            int id, String parent, String from, @Nullable String to) {}

    private SqliteSchemaReader() {}

    static List<SqlTable> read(Sql sql, SchemaRequest request) throws SQLException {
        Map<String, String> kinds = new HashMap<>();
        sql.forEach(
                "select name, type from pragma_table_list where schema = 'main'",
                row -> kinds.put(row.getString(1), row.getString(2)));
        List<SqlTable> tables = new ArrayList<>();
        for (Listed listed : sql.query(
                "select name, sql from sqlite_schema where type in ('table', 'view') and name not like 'sqlite!_%' escape '!'",
                row -> new Listed(row.getString(1), kinds.getOrDefault(row.getString(1), "table"), row.getString(2)))) {
            if (listed.kind().equals("shadow")) {
                continue;
            }
            SqlTable table = new SqlTable(new QualifiedName("", listed.name()));
            tables.add(table);
            try {
                if (request.wanted().test(table.name())) {
                    readTriggers(sql, table, listed.kind());
                    readColumns(sql, table, listed.kind().equals("table"), request.zone());
                    readForeignKeys(sql, table);
                    readConstraints(sql, table, listed.definition());
                }
            } catch (SQLiteException broken) {
                if (broken.getResultCode() != SQLiteErrorCode.SQLITE_ERROR) {
                    throw broken;
                }
                table.setFault(String.valueOf(broken.getMessage()));
            }
        }
        tables.sort(Comparator.comparing(SqlTable::name));
        return tables;
    }

    /** A view can be written only through its triggers. */
    private static void readTriggers(Sql sql, SqlTable table, String kind) throws SQLException {
        Set<String> events = new HashSet<>();
        for (String trigger : sql.texts(
                "select sql from sqlite_schema where type = 'trigger' and tbl_name = ? collate nocase",
                table.name().name())) {
            Matcher event = TRIGGER_EVENT.matcher(trigger);
            events.add(event.find() ? event.group(1).toLowerCase(Locale.ROOT) : "");
        }
        boolean view = kind.equals("view");
        table.mark(SqlTable.Trait.VIEW, view)
                .mark(SqlTable.Trait.NO_INSERT, view && !events.contains("insert"))
                .mark(SqlTable.Trait.NO_UPDATE, view && !events.contains("update"))
                .mark(SqlTable.Trait.NO_DELETE, view && !events.contains("delete"))
                .mark(SqlTable.Trait.TRIGGERS, !events.isEmpty())
                .mark(SqlTable.Trait.DIVERTS_INSERTS, !kind.equals("table"))
                .mark(SqlTable.Trait.DIVERTS_DELETES, events.contains("delete"));
    }

    private static void readColumns(Sql sql, SqlTable table, boolean stored, ZoneId zone) throws SQLException {
        List<Declared> columns = sql.query(
                "select name, type, \"notnull\", upper(dflt_value) <> 'NULL', pk, hidden from pragma_table_xinfo(?) where hidden <> 1",
                row -> new Declared(
                        row.getString(1),
                        new SqliteType(row.getString(2)),
                        row.getBoolean(3),
                        row.getBoolean(4),
                        row.getInt(5),
                        row.getInt(6) > 1),
                table.name().name());
        table.setKey(columns.stream()
                .filter(column -> stored && column.placeInKey() > 0)
                .sorted(Comparator.comparingInt(Declared::placeInKey))
                .map(Declared::name)
                .toList());
        // A key with no index of its own is the row id, which SQLite assigns.
        boolean assigned = table.key().size() == 1
                && sql.number(
                                "select count(*) from pragma_index_list(?) where origin = 'pk'",
                                table.name().name())
                        == 0;
        List<Integer> held =
                survey(sql, table.name().name(), columns, assigned, stored ? ROWS_SURVEYED : VIEW_ROWS_SURVEYED);
        for (int i = 0; i < columns.size(); i++) {
            Declared column = columns.get(i);
            boolean inKey = table.key().contains(column.name());
            ColumnType type = column.type().holding(held.get(i)).inZone(zone);
            if (inKey && assigned) {
                type = ColumnType.of(ScalarType.LONG);
            }
            SqlColumn.Traits traits = new SqlColumn.Traits()
                    .add(SqlColumn.Trait.NULLABLE, !column.notNull() && !inKey)
                    .add(SqlColumn.Trait.DEFAULTED, column.hasDefault() || (inKey && assigned))
                    .add(SqlColumn.Trait.GENERATED, column.generated())
                    .add(SqlColumn.Trait.READABLE, true)
                    .add(SqlColumn.Trait.INSERTABLE, true)
                    .add(SqlColumn.Trait.UPDATABLE, true);
            table.add(new SqlColumn(
                    column.name(), type, traits.toSet(), "", column.type().remark(type)));
        }
    }

    /** SQLite stores any value in any column, so only a look at the rows shows whether a declared type is true. */
    private static List<Integer> survey(Sql sql, String table, List<Declared> columns, boolean keyIsRowId, int rows)
            throws SQLException {
        StringJoiner kinds = new StringJoiner(", ");
        StringJoiner read = new StringJoiner(", ").setEmptyValue("1");
        for (Declared column : columns) {
            if (column.type().holdsAnything() || (keyIsRowId && column.placeInKey() > 0)) {
                kinds.add("0");
            } else {
                kinds.add("sum(distinct " + column.type().kindOf(quoted(column.name())) + ")");
                read.add(quoted(column.name()));
            }
        }
        String query =
                "select " + kinds + " from (select " + read + " from " + quoted(table) + " limit " + rows + ") limit 1";
        Sql.RowReader<List<Integer>> reader = row -> {
            List<Integer> held = new ArrayList<>();
            for (int i = 1; i <= columns.size(); i++) {
                held.add(row.getInt(i));
            }
            return held;
        };
        List<Integer> nothing = Collections.nCopies(columns.size(), 0);
        try {
            return sql.first(query, reader).orElse(nothing);
        } catch (SQLiteException failure) {
            // A slow view is published as it is declared.
            if (failure.getResultCode() != SQLiteErrorCode.SQLITE_INTERRUPT) {
                throw failure;
            }
            return nothing;
        }
    }

    /** A reference may spell its parent in another case, and may leave the parent's key unsaid. */
    private static void readForeignKeys(Sql sql, SqlTable table) throws SQLException {
        String missing = "select distinct f.\"table\" from pragma_foreign_key_list(?) f"
                + " where not exists (select 1 from sqlite_schema s where s.name = f.\"table\" collate nocase)";
        for (String parent : sql.texts(missing, table.name().name())) {
            table.addRemark("cannot be written, since it has a foreign key to " + MessageText.quote(parent)
                    + ", which does not exist");
        }
        List<Reference> references = sql.query(
                """
                select f.id, s.name, f."from", p.name
                from pragma_foreign_key_list(?) f
                join sqlite_schema s on s.type = 'table' and s.name = f."table" collate nocase
                left join pragma_table_xinfo(s.name) p on iif(f."to" is null, p.pk = f.seq + 1, p.name = f."to" collate nocase)
                order by f.id desc, f.seq""",
                row -> new Reference(row.getInt(1), row.getString(2), row.getString(3), row.getString(4)),
                table.name().name());
        for (List<Reference> parts : references.stream()
                .collect(Collectors.groupingBy(Reference::id, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            List<String> parentColumns =
                    parts.stream().flatMap(part -> Stream.ofNullable(part.to())).toList();
            if (parentColumns.size() == parts.size()) {
                table.add(new SqlTable.ForeignKey(
                        "#" + parts.get(0).id(),
                        parts.stream().map(Reference::from).toList(),
                        new QualifiedName("", parts.get(0).parent()),
                        parentColumns));
            }
        }
    }

    /** SQLite names the columns when a constraint fails, unless it is a named check or an index on an expression. */
    private static void readConstraints(Sql sql, SqlTable table, String definition) throws SQLException {
        for (Matcher check = NAMED_CHECK.matcher(definition); check.find(); ) {
            table.addConstraint(
                    requireNonNullElse(check.group(1), check.group(2)),
                    table.columnsIn(bracketed(definition, check.end())));
        }
        for (Listed index : sql.query(
                "select name, type, sql from sqlite_schema where type = 'index' and tbl_name = ? and sql like 'create unique%'",
                row -> new Listed(row.getString(1), row.getString(2), row.getString(3)),
                table.name().name())) {
            table.addConstraint(
                    index.name(),
                    table.columnsIn(
                            bracketed(index.definition(), index.definition().indexOf('(') + 1)));
        }
    }

    private static String bracketed(String sql, int start) {
        int end = start;
        for (int depth = 1; depth > 0 && end < sql.length(); end++) {
            if (sql.charAt(end) == '(') {
                depth++;
            } else if (sql.charAt(end) == ')') {
                depth--;
            }
        }
        return sql.substring(start, end);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
