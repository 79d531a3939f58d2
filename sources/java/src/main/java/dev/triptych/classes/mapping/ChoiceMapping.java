package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import dev.triptych.api.FieldError;
import dev.triptych.catalog.ChoiceBranch;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Type;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value that is one of several elements. As the item of a list it is a record with one field set. As a property of
 * its own, its {@link #fields} stand in the record that has it.
 */
final class ChoiceMapping implements TypeMapping {
    /** @param holds whether a Java object is of this branch */
    record Branch(String name, TypeMapping mapping, Predicate<Object> holds) {}

    private final List<Branch> branches;
    private final int choice;
    private final String place;
    private final RecordType type;

    /**
     * @param branches an object is of the first that holds it
     * @param choice a number that no other choice of the service has
     */
    ChoiceMapping(String name, List<Branch> branches, int choice, String place) {
        this.branches = List.copyOf(branches);
        this.choice = choice;
        this.place = place;
        String singular = NamingConventions.uncapitalized(name);
        this.type = RecordType.declare(name, singular, NamingConventions.plural(singular), "");
        type.define(fields(true).stream().map(FieldBinding::field).toList());
    }

    /** One optional field for each branch. Each reads the same object, and is null unless that is of its branch. */
    List<FieldBinding> fields(boolean required) {
        return IntStream.range(0, branches.size())
                .mapToObj(index -> field(index, required))
                .toList();
    }

    private FieldBinding field(int index, boolean required) {
        Branch branch = branches.get(index);
        Field field = Field.optional(branch.name(), branch.mapping().type())
                .withBounds(branch.mapping().bounds())
                .withBranches(List.of(new ChoiceBranch(choice, index, required)));
        TypeMapping mapping = new ConvertedMapping(
                Object.class,
                branch.mapping(),
                java -> java,
                java -> branchOf(requireNonNull(java)) == index ? java : null);
        return new FieldBinding(field, mapping, false, false);
    }

    private int branchOf(Object java) {
        for (int i = 0; i < branches.size(); i++) {
            if (branches.get(i).holds().test(java)) {
                return i;
            }
        }
        throw new UnreturnableException(
                place + " holds a " + java.getClass().getName() + ", which is none of the elements that it declares.");
    }

    @Override
    public Type type() {
        return type;
    }

    @Override
    public @Nullable Object toJava(Object value) {
        for (int i = 0; i < branches.size(); i++) {
            Object held = ((RecordValue) value).get(i);
            if (held != null) {
                return branches.get(i).mapping().toJava(held);
            }
        }
        return null;
    }

    @Override
    public Object toValue(Object java, int depth) {
        @Nullable Object[] values = new Object[branches.size()];
        int index = branchOf(java);
        values[index] = branches.get(index).mapping().toValue(java, depth);
        return new RecordValue(type, values);
    }

    @Override
    public void validate(Object value, String path, List<FieldError> errors) {
        for (int i = 0; i < branches.size(); i++) {
            Object held = ((RecordValue) value).get(i);
            if (held != null) {
                branches.get(i)
                        .mapping()
                        .validate(held, path + "." + branches.get(i).name(), errors);
            }
        }
    }

    @Override
    public void requireSendable(Set<TypeMapping> seen) {
        branches.forEach(branch -> branch.mapping().requireSendable(seen));
    }
}
