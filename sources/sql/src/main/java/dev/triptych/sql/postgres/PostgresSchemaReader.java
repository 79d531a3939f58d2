package dev.triptych.sql.postgres;

import static dev.triptych.sql.postgres.PostgresTypes.strings;

import dev.triptych.sql.jdbc.Sql;
import dev.triptych.sql.schema.ColumnType;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.SchemaRequest;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlSchema;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.schema.SqlTable.Trait;
import dev.triptych.sql.schema.TableCollector;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** Reads PostgreSQL's catalog, in four queries however many tables there are, and one for each type. */
final class PostgresSchemaReader {
    private static final String IN_SCHEMAS = " join pg_namespace n on n.oid = c.relnamespace and n.nspname = any (?)";
    private static final String PUBLISHABLE = "c.relkind in ('r', 'p', 'v', 'm', 'f') and not c.relispartition";

    /** In tgtype, 2 is before, 64 instead of, 4 insert and 8 delete. In ev_type, 3 is insert and 4 delete. */
    private static final String TABLES = """
            select n.nspname, c.relname, c.relkind in ('v', 'm'), pg_relation_is_updatable(c.oid, true), c.relrowsecurity,
                   c.relkind = 'p', c.relhassubclass, c.relhasrules and c.relkind <> 'v',
                   coalesce((select bit_or(tgtype) from pg_trigger where tgrelid = c.oid and not tgisinternal), 0),
                   coalesce((select bit_or(tgtype) from pg_trigger where tgrelid = c.oid and tgtype & 66 <> 0), 0),
                   array(select cast(ev_type as text) from pg_rewrite where ev_class = c.oid and is_instead)
            from pg_class c""" + IN_SCHEMAS + " where " + PUBLISHABLE;

    private static final String COLUMNS = """
            select n.nspname, c.relname, a.attname, a.atttypid, a.atttypmod, a.attndims, a.attnotnull,
                   a.atthasdef or a.attidentity <> '', a.attgenerated <> '' or a.attidentity = 'a',
                   case when c.relkind = 'v' and not c.relhastriggers and pg_relation_is_updatable(c.oid, false) = 28
                        then not pg_column_is_updatable(c.oid, a.attnum, false) else false end,
                   has_column_privilege(c.oid, a.attnum, 'select'), has_column_privilege(c.oid, a.attnum, 'insert'),
                   has_column_privilege(c.oid, a.attnum, 'update'), coalesce(col_description(c.oid, a.attnum), ''),
                   coalesce((select not collisdeterministic from pg_collation where oid = a.attcollation), false)
            from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped""" + IN_SCHEMAS + " where " + PUBLISHABLE + " order by c.oid, a.attnum";

    /** A partition's constraints count as its table's, since an error names them. */
    private static final String CONSTRAINTS = "select n.nspname, c.relname, k.conname, k.contype, "
            + names("k.conrelid", "k.conkey") + ", pn.nspname, p.relname, " + names("k.confrelid", "k.confkey")
            + ", k.conrelid = c.oid and k.conparentid = 0 from pg_constraint k"
            + " join pg_class c on c.oid = coalesce(pg_partition_root(k.conrelid), k.conrelid)" + IN_SCHEMAS
            + " left join pg_class p on p.oid = k.confrelid left join pg_namespace pn on pn.oid = p.relnamespace"
            + " order by k.conname";

    private static final String INDEXES =
            "select n.nspname, c.relname, x.relname, pg_get_indexdef(i.indexrelid) from pg_index i"
                    + " join pg_class c on c.oid = i.indrelid join pg_class x on x.oid = i.indexrelid" + IN_SCHEMAS
                    + " where i.indisunique and not exists (select 1 from pg_constraint where conindid = i.indexrelid and contype <> 'f')";

    private static final String OTHER_SCHEMAS =
            "select distinct n.nspname from pg_namespace n join pg_class c on c.relnamespace = n.oid"
                    + " where n.nspname <> all (?) and n.nspname !~ '^(pg_|information_schema$)' and has_schema_privilege(n.oid, 'usage') and "
                    + PUBLISHABLE + " order by 1";

    private static final int ON_UPDATE = 4;
    private static final int ON_INSERT = 8;
    private static final int ON_DELETE = 16;
    private static final int TRIGGER_ON_INSERT = 4;
    private static final int TRIGGER_ON_DELETE = 8;

    private PostgresSchemaReader() {}

    static SqlSchema read(Sql sql, SchemaRequest request) throws SQLException {
        List<String> schemas = request.schemas().isEmpty()
                ? sql.texts("select current_schema()")
                : sql.texts("select nspname from pg_namespace where nspname = any (?)", parameters(request.schemas()));
        PostgresTypes types = new PostgresTypes(sql, request.zone());
        TableCollector tables = new TableCollector(sql, parameters(schemas));
        tables.list(TABLES, PostgresSchemaReader::addTraits);
        tables.describe(COLUMNS, (table, row) -> {
            if (request.wanted().test(table.name())) {
                table.add(column(row, types));
            }
        });
        tables.describe(CONSTRAINTS, PostgresSchemaReader::addConstraint);
        tables.describe(
                INDEXES,
                (table, row) -> table.addConstraint(
                        row.getString(3),
                        table.columnsIn(row.getString(4).replaceAll("^.*? USING \\w+ | WHERE .*", ""))));
        List<String> others = sql.texts(OTHER_SCHEMAS, parameters(schemas));
        List<String> searched = sql.texts("select unnest(current_schemas(false))");
        return new SqlSchema(
                schemas,
                tables.tables(),
                PostgresRoutineReader.read(sql, parameters(schemas), types),
                others,
                others.stream().filter(searched::contains).toList());
    }

    private static Object[] parameters(List<String> schemas) {
        return new Object[] {schemas.toArray(String[]::new)};
    }

    private static void addTraits(SqlTable table, ResultSet row) throws SQLException {
        int writes = row.getInt(4);
        int earlyTriggers = row.getInt(10);
        List<String> insteadRules = strings(row, 11);
        boolean partitioned = row.getBoolean(6);
        // Before tables could be partitioned, a trigger would store each row in a table that inherits.
        boolean routedByTrigger = row.getBoolean(7) && !partitioned && (earlyTriggers & TRIGGER_ON_INSERT) != 0;
        table.mark(Trait.VIEW, row.getBoolean(3))
                .mark(Trait.NO_INSERT, (writes & ON_INSERT) == 0)
                .mark(Trait.NO_UPDATE, (writes & ON_UPDATE) == 0)
                .mark(Trait.NO_DELETE, (writes & ON_DELETE) == 0)
                .mark(Trait.ROW_SECURITY, row.getBoolean(5))
                .mark(Trait.PARTITIONED, partitioned)
                .mark(Trait.TRIGGERS, row.getBoolean(8) || row.getInt(9) != 0)
                .mark(Trait.DIVERTS_INSERTS, insteadRules.contains("3") || routedByTrigger)
                .mark(Trait.DIVERTS_DELETES, insteadRules.contains("4") || (earlyTriggers & TRIGGER_ON_DELETE) != 0);
    }

    private static SqlColumn column(ResultSet row, PostgresTypes types) throws SQLException {
        long oid = row.getLong(4);
        ColumnType type = types.of(oid, row.getInt(5), row.getInt(6));
        if (row.getBoolean(15)) {
            // No pattern can be matched under a nondeterministic collation. Those are ICU's, whose root is always
            // there.
            type = type.with(ColumnType.Use.MATCHED, column -> "cast(" + column + " as text) collate \"und-x-icu\"");
        }
        SqlColumn.Traits traits = new SqlColumn.Traits()
                .add(
                        SqlColumn.Trait.NULLABLE,
                        !row.getBoolean(7) && !types.anyDomain(oid, PostgresTypes.Declared::notNull))
                .add(
                        SqlColumn.Trait.DEFAULTED,
                        row.getBoolean(8) || types.anyDomain(oid, PostgresTypes.Declared::hasDefault))
                .add(SqlColumn.Trait.GENERATED, row.getBoolean(9))
                .add(SqlColumn.Trait.COMPUTED, row.getBoolean(10))
                .add(SqlColumn.Trait.READABLE, row.getBoolean(11))
                .add(SqlColumn.Trait.INSERTABLE, row.getBoolean(12))
                .add(SqlColumn.Trait.UPDATABLE, row.getBoolean(13));
        return new SqlColumn(row.getString(3), type, traits.toSet(), row.getString(14), null);
    }

    private static void addConstraint(SqlTable table, ResultSet row) throws SQLException {
        String name = row.getString(3);
        List<String> columns = strings(row, 5);
        table.addConstraint(name, columns);
        String kind = row.getBoolean(9) ? row.getString(4) : "";
        if (kind.equals("p")) {
            table.setKey(columns);
        } else if (kind.equals("f")) {
            QualifiedName parent = new QualifiedName(row.getString(6), row.getString(7));
            table.add(new SqlTable.ForeignKey(name, columns, parent, strings(row, 8)));
        }
    }

    private static String names(String table, String numbers) {
        return "array(select cast(attname as text) from unnest(" + numbers + ") with ordinality as u (number, place)"
                + " join pg_attribute on attrelid = " + table + " and attnum = u.number order by u.place)";
    }
}
