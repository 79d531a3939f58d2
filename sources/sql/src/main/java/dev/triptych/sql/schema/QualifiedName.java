package dev.triptych.sql.schema;

import java.util.Comparator;
import java.util.function.UnaryOperator;

/**
 * The name of a table or routine.
 *
 * @param schema empty where the engine has none, or the connection's own is meant
 */
public record QualifiedName(String schema, String name) implements Comparable<QualifiedName> {
    /** The name as SQL, given a way to quote its parts. */
    public String toSql(UnaryOperator<String> quote) {
        return schema.isEmpty() ? quote.apply(name) : quote.apply(schema) + "." + quote.apply(name);
    }

    /** Whether a user who wrote this, with or without the schema, may have meant this name. */
    public boolean isWritten(String text) {
        return name.equals(text) || toString().equals(text);
    }

    @Override
    public int compareTo(QualifiedName other) {
        return Comparator.comparing(QualifiedName::name)
                .thenComparing(QualifiedName::schema)
                .compare(this, other);
    }

    @Override
    public String toString() {
        return toSql(part -> part);
    }
}
