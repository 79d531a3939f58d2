package dev.triptych.sql.schema;

import java.time.ZoneId;
import java.util.List;
import java.util.function.Predicate;

/**
 * What to read of a database.
 *
 * @param schemas none for the connection's own
 * @param wanted the tables that are worth a close look; the others may come with nothing but their name
 * @param zone the zone of date-times that are stored without one
 */
public record SchemaRequest(List<String> schemas, Predicate<QualifiedName> wanted, ZoneId zone) {}
