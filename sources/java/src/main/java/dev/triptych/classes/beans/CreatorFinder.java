package dev.triptych.classes.beans;

import dev.triptych.classes.reflect.ResolvedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks the constructor or factory that makes a class's objects, and finds the property behind each parameter. */
final class CreatorFinder {
    /** @param arguments the property that each parameter takes */
    record Creator(Executable executable, List<PropertyDraft> arguments) {}

    private final Class<?> type;
    private final ResolvedType resolved;
    private final List<PropertyDraft> drafts;

    CreatorFinder(Class<?> type, List<PropertyDraft> drafts) {
        this.type = type;
        this.resolved = ResolvedType.of(type);
        this.drafts = drafts;
    }

    /** @param annotated the creator that Jackson's annotations pick, if any */
    Optional<Creator> find(Optional<Executable> annotated) {
        Optional<Creator> chosen = annotated.flatMap(this::wired);
        if (chosen.isPresent() || Modifier.isAbstract(type.getModifiers())) {
            return chosen;
        }
        if (type.isRecord()) {
            return canonical();
        }
        if (annotated.isPresent()) {
            return Optional.empty();
        }
        Optional<Creator> empty = constructors()
                .filter(constructor -> constructor.getParameterCount() == 0)
                .findFirst()
                .flatMap(this::wired);
        Optional<Creator> fullest = offered()
                .max(Comparator.comparing(creator -> creator.arguments().size()));
        // Kotlin's defaults, and its init blocks, are in the full constructor.
        boolean needsArguments = fullest.filter(
                        creator -> KotlinDefaults.of(creator.executable()).isPresent()
                                && !creator.arguments().stream().allMatch(draft -> draft.hasPlainWriter))
                .isPresent();
        return empty.isEmpty() || needsArguments ? fullest : empty;
    }

    /** The properties that some constructor lets its callers set. */
    Set<PropertyDraft> takenByConstructors() {
        return offered().flatMap(creator -> creator.arguments().stream()).collect(Collectors.toSet());
    }

    private Stream<Creator> offered() {
        return constructors()
                .filter(constructor -> !Modifier.isPrivate(constructor.getModifiers()))
                .flatMap(constructor -> wired(constructor).stream());
    }

    private Stream<Constructor<?>> constructors() {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> !constructor.isSynthetic())
                .sorted(Comparator.comparing(Constructor::toString));
    }

    private Optional<Creator> canonical() {
        Class<?>[] components = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        return constructors()
                .filter(constructor -> Arrays.equals(constructor.getParameterTypes(), components))
                .findFirst()
                .map(constructor -> new Creator(constructor, drafts.subList(0, components.length)));
    }

    /** Nothing, unless each parameter takes a property of its own. */
    private Optional<Creator> wired(Executable executable) {
        List<PropertyDraft> arguments = new ArrayList<>();
        Parameter[] parameters = executable.getParameters();
        for (int i = 0; i < parameters.length; i++) {
            Parameter parameter = parameters[i];
            Optional<PropertyDraft> property = propertyOf(executable, i)
                    .filter(draft -> ValueFit.fits(resolved.resolve(draft.type()), parameter.getType()));
            if (property.isEmpty() || arguments.contains(property.get())) {
                return Optional.empty();
            }
            arguments.add(property.get());
        }
        return Optional.of(new Creator(executable, arguments));
    }

    private Optional<PropertyDraft> propertyOf(Executable executable, int index) {
        Parameter parameter = executable.getParameters()[index];
        Optional<String> field = executable instanceof Constructor<?> constructor
                ? FieldWiring.fieldOf(constructor, index)
                : Optional.empty();
        return find(draft -> parameter.equals(draft.argument))
                .or(() -> field.flatMap(name -> find(draft -> draft.hasField(name))))
                .or(() -> find(draft -> parameter.isNamePresent() && draft.name.equals(parameter.getName())));
    }

    private Optional<PropertyDraft> find(Predicate<PropertyDraft> wanted) {
        return drafts.stream().filter(wanted).findFirst();
    }
}
