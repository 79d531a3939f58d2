package dev.triptych.catalog;

import java.util.List;

/**
 * A record type whose values each have an address.
 *
 * @param path the path of the operation that reads one, as in its {@link Route}
 * @param keyFields the record's fields that fill the path's variables, in order
 */
public record ResourceDefinition(RecordType type, String path, List<String> keyFields) {}
