package dev.triptych.sql.rows;

import java.util.List;

/** A foreign key: the columns of one table that hold the values of the parent's, in the same order. */
public record Link(List<Column> columns, Table parent, List<Column> parentColumns) {}
