package dev.triptych.sql.rows;

import java.util.List;

/** How the rows of a table belong to those of a source: these columns equal the source's, in the same order. */
public record Join(List<Column> columns, Table source, List<Column> sourceColumns) {
    /** The columns by which a row of the source finds its related rows again. */
    public List<Column> anchor() {
        return source.key().isEmpty() ? sourceColumns : source.key();
    }
}
