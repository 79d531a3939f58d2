package dev.triptych.api;

/**
 * What is wrong with one field.
 *
 * @param field the field's public name or path, such as {@code lines[0].quantity}
 * @param message a phrase that reads on from the name, such as "must be at least 1"
 */
public record FieldError(String field, String message) {}
