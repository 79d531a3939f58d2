package dev.triptych.classes.beans;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.classes.reflect.MergedAnnotations;
import dev.triptych.classes.reflect.TypeHierarchy;
import jakarta.xml.bind.annotation.XmlType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a record's components, or a bean's public fields and getters. Their names and order are in contracts. */
final class PlainProperties {
    private static final Pattern GETTER = Pattern.compile("(?:get|is)(\\p{Lu}.*)");

    private final Class<?> owner;
    private final Map<String, Field> fields = new LinkedHashMap<>();

    private PlainProperties(Class<?> owner) {
        this.owner = owner;
        TypeHierarchy.fieldsOf(owner).stream()
                .filter(field -> !Modifier.isTransient(field.getModifiers()))
                .forEach(field -> fields.put(field.getName(), field));
    }

    /** A record's components in order; a bean's properties by {@code propOrder}, else in the order of its fields. */
    static List<PropertyDraft> of(Class<?> owner) {
        PlainProperties finder = new PlainProperties(owner);
        return owner.isRecord()
                ? Arrays.stream(owner.getRecordComponents())
                        .map(finder::ofComponent)
                        .toList()
                : finder.ofBean();
    }

    /** The name of the property that a getter reads, as JavaBeans has it: {@code getURL} gives {@code URL}. */
    static Optional<String> nameOf(Method method) {
        Matcher getter = GETTER.matcher(method.getName());
        if (!getter.matches()
                || method.getParameterCount() != 0
                || method.getReturnType() == void.class
                || Modifier.isStatic(method.getModifiers())) {
            return Optional.empty();
        }
        String suffix = getter.group(1);
        return Optional.of(suffix.matches("\\p{Lu}{2}.*") ? suffix : NamingConventions.uncapitalized(suffix));
    }

    private PropertyDraft ofComponent(RecordComponent component) {
        PropertyDraft draft = new PropertyDraft(component.getName(), true);
        draft.field = requireNonNull(fields.get(component.getName()));
        draft.getter = component.getAccessor();
        draft.hasPlainWriter = true;
        Collections.addAll(draft.namingPlaces, draft.field, draft.getter);
        return draft;
    }

    private List<PropertyDraft> ofBean() {
        Map<String, PropertyDraft> found = new TreeMap<>();
        for (Field field : fields.values()) {
            if (Modifier.isPublic(field.getModifiers())) {
                found.put(field.getName(), ofField(field));
            }
        }
        for (Method method : owner.getMethods()) {
            if (!method.isBridge() && method.getDeclaringClass() != Object.class) {
                nameOf(method).map(this::asFieldSpellsIt).ifPresent(name -> found.put(name, ofGetter(name, method)));
            }
        }
        XmlType xml = MergedAnnotations.of(owner).primary().find(XmlType.class).orElse(null);
        Set<String> order = new LinkedHashSet<>(xml == null ? List.of() : List.of(xml.propOrder()));
        order.addAll(fields.keySet());
        order.addAll(found.keySet());
        return order.stream().map(found::get).filter(Objects::nonNull).toList();
    }

    /** A field named {@code url} decides for {@code getURL}, so that its annotations count. */
    private String asFieldSpellsIt(String name) {
        if (fields.containsKey(name)) {
            return name;
        }
        return fields.keySet().stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElse(name);
    }

    private static PropertyDraft ofField(Field field) {
        PropertyDraft draft = new PropertyDraft(field.getName(), true);
        draft.field = field;
        // A final collection is how a bean says "fill me", not "read-only".
        draft.hasPlainWriter = !Modifier.isFinal(field.getModifiers()) || isCollection(field);
        draft.namingPlaces.add(field);
        return draft;
    }

    private PropertyDraft ofGetter(String name, Method getter) {
        PropertyDraft draft = new PropertyDraft(name, true);
        String setterName = getter.getName().replaceFirst("get|is", "set");
        Field field = fields.get(name);
        draft.getter = getter;
        draft.field = field;
        draft.setter = Arrays.stream(owner.getMethods())
                .filter(each -> each.getName().equals(setterName)
                        && Arrays.equals(each.getParameterTypes(), new Class<?>[] {getter.getReturnType()}))
                .findFirst()
                .orElse(null);
        // JAXB's generated beans give a list no setter.
        draft.hasPlainWriter = draft.setter != null
                || (field != null && field.getType() == getter.getReturnType() && isCollection(field));
        Stream.of(getter, field, draft.setter).filter(Objects::nonNull).forEach(draft.namingPlaces::add);
        return draft;
    }

    private static boolean isCollection(Field field) {
        return Collection.class.isAssignableFrom(field.getType());
    }
}
