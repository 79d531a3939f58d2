package dev.triptych.call;

import dev.triptych.catalog.ChoiceBranch;
import dev.triptych.catalog.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lets only one branch of each choice be set. */
final class ChoiceValidator {
    private final List<Field> fields;
    private final Map<String, Input> input;
    private final String prefix;
    private final BindingErrors errors;

    /** The first field that is set in each choice. */
    private final Map<Integer, Taken> taken = new HashMap<>();

    private record Taken(String field, int branch) {}

    private ChoiceValidator(List<Field> fields, Map<String, Input> input, String prefix, BindingErrors errors) {
        this.fields = fields;
        this.input = input;
        this.prefix = prefix;
        this.errors = errors;
    }

    /** @param complete false for a patch, which need not set any branch */
    static void check(
            List<Field> fields, Map<String, Input> input, String prefix, boolean complete, BindingErrors errors) {
        if (!hasChoice(fields)) {
            return;
        }
        ChoiceValidator validator = new ChoiceValidator(fields, input, prefix, errors);
        fields.stream().filter(validator::isSet).forEach(validator::take);
        if (complete) {
            validator.requireBranches();
        }
    }

    private static boolean hasChoice(List<Field> fields) {
        for (Field field : fields) {
            if (!field.branches().isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Generated clients send nil, or an empty list, for the branches that their user did not touch. */
    private boolean isSet(Field field) {
        Input value = input.get(field.name());
        return !ValueBinder.isMissing(value)
                && !(value instanceof Input.Items list && list.items().isEmpty());
    }

    private void take(Field field) {
        for (ChoiceBranch branch : field.branches()) {
            Taken first = taken.putIfAbsent(branch.choice(), new Taken(field.name(), branch.branch()));
            if (first != null && first.branch() != branch.branch()) {
                errors.add(prefix + field.name(), "cannot be set together with " + first.field());
                return;
            }
        }
    }

    private void requireBranches() {
        Map<Integer, List<String>> open = new LinkedHashMap<>();
        for (Field field : fields) {
            ChoiceBranch branch = firstOpenBranch(field);
            if (branch != null && branch.required()) {
                open.computeIfAbsent(branch.choice(), choice -> new ArrayList<>())
                        .add(field.name());
            }
        }
        for (List<String> names : open.values()) {
            if (names.stream()
                    .noneMatch(name -> input.get(name) instanceof Input.Items || Input.NULL.equals(input.get(name)))) {
                errors.add(
                        prefix + names.get(0),
                        "is required, unless one of " + String.join(", ", names.subList(1, names.size())) + " is set");
            }
        }
    }

    /** The outermost of a field's choices that nothing has been set in; null if the field's branch was not taken. */
    private @Nullable ChoiceBranch firstOpenBranch(Field field) {
        for (ChoiceBranch branch : field.branches()) {
            Taken first = taken.get(branch.choice());
            if (first == null) {
                return branch;
            }
            if (first.branch() != branch.branch()) {
                return null;
            }
        }
        return null;
    }
}
