package dev.triptych.sql.schema;

/**
 * A stored value that its field's type cannot carry, such as the time 25:30:00.
 *
 * @param text the value as the database spells it
 */
public record UnfitValue(String text) {}
