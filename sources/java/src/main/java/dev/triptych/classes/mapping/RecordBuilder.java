package dev.triptych.classes.mapping;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.RecordValue;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the objects of one class from records that callers send. */
final class RecordBuilder {
    private static final ClassValue<BeanModel> CHILDREN = new ClassValue<>() {
        @Override
        protected BeanModel computeValue(Class<?> type) {
            return BeanModel.of(type);
        }
    };

    private final BeanModel bean;
    private final List<PropertyBinding> accepted;
    private final List<PropertyBinding> managed;
    private final String singular;

    RecordBuilder(BeanModel bean, List<PropertyBinding> bindings, String singular) {
        this.bean = bean;
        this.accepted = bindings.stream().filter(PropertyBinding::isAccepted).toList();
        this.managed = accepted.stream()
                .filter(each -> each.property().annotations().has(JsonManagedReference.class))
                .toList();
        this.singular = singular;
    }

    /** A new object with the given fields, and the others as in {@code current} if there is one. */
    Object build(@Nullable Object current, RecordValue given) {
        List<BeanProperty> properties = bean.properties();
        @Nullable Object[] values = new Object[properties.size()];
        boolean[] isSet = new boolean[values.length];
        for (PropertyBinding each : accepted) {
            int index = given.type().indexOf(each.field().name());
            boolean isGiven = index >= 0 && given.isGiven(index);
            Object value = isGiven ? given.get(index) : null;
            // The fields of a choice share a property, and at most one has a value.
            if (isGiven && (value != null || !isSet[each.position()])) {
                values[each.position()] =
                        value == null ? each.binding().nil() : each.binding().toJava(value);
                isSet[each.position()] = true;
            } else if (!isSet[each.position()]) {
                values[each.position()] = each.binding().toJava(null);
            }
        }
        if (current != null) {
            keepOthers(current, values, isSet);
        }
        Object made = create(values, isSet);
        managed.forEach(each -> pointBack(values[each.position()], each.property(), made));
        return made;
    }

    private void keepOthers(Object current, @Nullable Object[] values, boolean[] isSet) {
        for (int i = 0; i < values.length; i++) {
            BeanProperty property = bean.properties().get(i);
            if (!isSet[i] && property.reader() != null) {
                values[i] = property.readFrom(current);
                isSet[i] = true;
            }
        }
    }

    private Object create(@Nullable Object[] values, boolean[] isSet) {
        try {
            return requireNonNull(bean.creator()).create(values, isSet);
        } catch (IllegalArgumentException refused) {
            throw invalid(refused);
        } catch (NullPointerException failed) {
            // How Lombok, Kotlin and requireNonNull refuse a null. The JVM's own message would show the code.
            boolean isCheck = String.valueOf(failed.getMessage()).matches("(?!Cannot |null$).*");
            throw isCheck ? invalid(failed) : failed;
        }
    }

    private ServiceException invalid(RuntimeException refused) {
        return ServiceException.invalid(
                singular, "is not valid: " + Objects.toString(refused.getMessage(), "no reason was given"));
    }

    /** Sets the {@code @JsonBackReference} of each child, as Jackson does. */
    private static void pointBack(@Nullable Object children, BeanProperty property, Object parent) {
        if (children == null) {
            return;
        }
        if (children instanceof Map<?, ?> byKey) {
            pointBack(byKey.values(), property, parent);
        } else if (ListMapping.handles(children.getClass())) {
            ListMapping.itemsIn(children).forEach(child -> pointBack(child, property, parent));
        } else {
            String reference = property.annotations()
                    .find(JsonManagedReference.class)
                    .orElseThrow()
                    .value();
            BeanModel child = CHILDREN.get(children.getClass());
            for (int i = 0; i < child.properties().size(); i++) {
                Optional<JsonBackReference> back =
                        child.properties().get(i).annotations().find(JsonBackReference.class);
                if (child.creator() != null
                        && back.filter(each -> each.value().equals(reference)).isPresent()) {
                    child.creator().set(children, i, parent);
                }
            }
        }
    }
}
