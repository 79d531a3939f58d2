package dev.triptych.sql.schema;

import java.util.List;

/**
 * What was read of a database.
 *
 * @param schemas those that were read and exist
 * @param otherSchemas the others that hold tables
 * @param searched those among the others that the connection also searches for a name
 */
public record SqlSchema(
        List<String> schemas,
        List<SqlTable> tables,
        List<SqlRoutine> routines,
        List<String> otherSchemas,
        List<String> searched) {}
