package dev.triptych.catalog;

import java.util.List;

/**
 * A field's place in a choice. Of the fields that share a choice, only those of one branch may be set.
 *
 * @param choice tells the choices of one record, or of one operation's parameters, apart; a subtype shares its base's
 * @param required whether one of the branches must be set
 */
public record ChoiceBranch(int choice, int branch, boolean required) {
    /** What a contract says of a field that is part of a choice; empty for any other. */
    public static String describe(Field field, List<Field> siblings) {
        List<String> rivals = siblings.stream()
                .filter(other -> other.branches().stream()
                        .anyMatch(theirs -> field.branches().stream().anyMatch(theirs::excludes)))
                .map(Field::name)
                .toList();
        if (rivals.isEmpty()) {
            return "";
        }
        // A substitution group can have hundreds of members, and each would list all the others.
        return "Cannot be set together with "
                + (rivals.size() > 10 ? "another branch of its choice" : String.join(", ", rivals)) + ".";
    }

    private boolean excludes(ChoiceBranch other) {
        return choice == other.choice && branch != other.branch;
    }
}
