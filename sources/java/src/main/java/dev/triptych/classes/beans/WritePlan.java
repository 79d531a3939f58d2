package dev.triptych.classes.beans;

import dev.triptych.classes.beans.BeanProperty.WriteRoute;
import dev.triptych.classes.reflect.MethodInvoker;
import dev.triptych.classes.reflect.ResolvedType;
import dev.triptych.classes.reflect.TypeHierarchy;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides how each property of a class gets its value: as an argument, or through a builder, a setter or its field. */
final class WritePlan {
    private final Class<?> type;
    private final List<PropertyDraft> drafts;
    private final Map<PropertyDraft, WriteRoute> routes = new HashMap<>();
    private final List<BeanCreator.Writer> writers = new ArrayList<>();
    private final @Nullable BeanCreator creator;

    /** @param invited the properties that an annotation tells Jackson or JAXB to set, even through a private member */
    WritePlan(
            Class<?> type,
            List<PropertyDraft> drafts,
            @Nullable JacksonView jackson,
            Predicate<PropertyDraft> invited) {
        this.type = type;
        this.drafts = drafts;
        Optional<JacksonView> view = Optional.ofNullable(jackson);
        this.creator = view.flatMap(JacksonView::builder)
                .map(this::throughBuilder)
                .orElseGet(() -> direct(view.flatMap(JacksonView::annotatedCreator), invited));
    }

    @Nullable
    BeanCreator creator() {
        return creator;
    }

    WriteRoute routeOf(PropertyDraft draft) {
        WriteRoute planned = routes.get(draft);
        if (draft.hasPlainWriter && (planned != null || creator == null)) {
            return WriteRoute.PLAIN;
        }
        if (planned != null) {
            return planned;
        }
        return draft.field == null && draft.setter == null ? WriteRoute.COMPUTED : WriteRoute.NO_SETTER;
    }

    private @Nullable BeanCreator throughBuilder(JacksonView.BuilderClass builder) {
        Optional<Constructor<?>> constructor = Arrays.stream(builder.type().getDeclaredConstructors())
                .filter(each -> each.getParameterCount() == 0)
                .findFirst();
        Optional<Method> build = TypeHierarchy.classesOf(builder.type()).stream()
                .flatMap(owner -> TypeHierarchy.methodsIn(owner).stream())
                .filter(each -> each.getName().equals(builder.buildMethod()) && each.getParameterCount() == 0)
                .findFirst();
        if (constructor.isEmpty() || build.isEmpty()) {
            return null;
        }
        for (JacksonView.Members members : builder.properties()) {
            drafts.stream()
                    .filter(draft -> draft.jsonName().equals(members.jsonName())
                            || draft.name.equalsIgnoreCase(members.javaName())
                            || draft.hasField(members.javaName()))
                    .findFirst()
                    .ifPresent(draft -> addWriter(draft, members.setter(), members.field()));
        }
        return new BeanCreator(constructor.get(), new int[0], writers, MethodInvoker.spread(build.get()));
    }

    private @Nullable BeanCreator direct(Optional<Executable> annotated, Predicate<PropertyDraft> invited) {
        CreatorFinder finder = new CreatorFinder(type, drafts);
        CreatorFinder.Creator found = finder.find(annotated).orElse(null);
        if (found == null) {
            return null;
        }
        for (int i = 0; i < found.arguments().size(); i++) {
            PropertyDraft draft = found.arguments().get(i);
            draft.argument = found.executable().getParameters()[i];
            routes.put(draft, argumentRoute(found.executable(), i));
        }
        if (!type.isRecord()) {
            addWriters(finder.takenByConstructors(), invited, found.arguments().isEmpty());
        }
        int[] positions = found.arguments().stream().mapToInt(drafts::indexOf).toArray();
        return new BeanCreator(found.executable(), positions, writers, null);
    }

    private static WriteRoute argumentRoute(Executable creator, int index) {
        if (KotlinDefaults.of(creator)
                .filter(defaults -> defaults.hasDefault(index))
                .isPresent()) {
            return WriteRoute.OPTIONAL;
        }
        boolean mandatory = creator instanceof Constructor<?> constructor
                && !creator.getDeclaringClass().isRecord()
                && FieldWiring.of(constructor)
                        .filter(wiring -> wiring.isNotNullInKotlin(index))
                        .isPresent();
        return mandatory ? WriteRoute.MANDATORY_ARGUMENT : WriteRoute.ARGUMENT;
    }

    /**
     * Jackson would set any private field that has a getter. But a class that has setters for some properties means to
     * keep the others, such as an id or a flag for admins, to itself.
     */
    private void addWriters(
            Set<PropertyDraft> takenByConstructors, Predicate<PropertyDraft> invited, boolean startsEmpty) {
        boolean hasNoOtherWay = startsEmpty
                && drafts.stream().noneMatch(draft -> isPublic(draft.setter) || isPublicVariable(draft.field));
        for (PropertyDraft draft : drafts) {
            boolean isVariable = draft.field == null || !Modifier.isFinal(draft.field.getModifiers());
            boolean offered = draft.hasPlainWriter
                    || isPublic(draft.setter)
                    || isFilledThroughGetter(draft)
                    || takenByConstructors.contains(draft)
                    || invited.test(draft)
                    || (hasNoOtherWay && isVariable);
            if (offered && !routes.containsKey(draft)) {
                addWriter(draft, draft.setter, draft.field);
            }
        }
    }

    /** Jackson and JAXB fill the list or map that a getter hands out. */
    private static boolean isFilledThroughGetter(PropertyDraft draft) {
        return draft.getter != null
                && draft.field != null
                && Stream.of(Collection.class, Map.class).anyMatch(kind -> kind.isAssignableFrom(draft.field.getType()))
                && FieldWiring.fieldOf(draft.getter).isPresent();
    }

    private static boolean isPublic(@Nullable Method setter) {
        return setter != null && Modifier.isPublic(setter.getModifiers());
    }

    private static boolean isPublicVariable(@Nullable Field field) {
        return field != null && Modifier.isPublic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers());
    }

    private void addWriter(PropertyDraft draft, @Nullable Method setter, @Nullable Field field) {
        ResolvedType held = ResolvedType.of(type).resolve(draft.type());
        int position = drafts.indexOf(draft);
        if (setter != null && ValueFit.fits(held, setter.getParameterTypes()[0]) && setter.trySetAccessible()) {
            writers.add(new BeanCreator.Writer(position, MethodInvoker.spread(setter), setter.getParameterTypes()[0]));
            routes.put(draft, WriteRoute.OPTIONAL);
        } else if (field != null && ValueFit.fits(held, field.getType()) && field.trySetAccessible()) {
            writers.add(new BeanCreator.Writer(position, MethodInvoker.writer(field), field.getType()));
            routes.put(draft, WriteRoute.OPTIONAL);
        }
    }
}
