package dev.triptych.catalog;

/**
 * A field's place in a choice. Of the fields that share a choice, only those of one branch may be set.
 *
 * @param choice tells the choices of one record, or of one operation's parameters, apart; a subtype shares its base's
 * @param required whether one of the branches must be set
 */
public record ChoiceBranch(int choice, int branch, boolean required) {}
