package dev.triptych.sql.schema;

/** A column of what a routine or a query returns. */
public record ResultColumn(String name, ColumnType type) {}
