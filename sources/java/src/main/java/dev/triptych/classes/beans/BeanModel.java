package dev.triptych.classes.beans;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a record or bean holds, and how one is built.
 *
 * @param properties hidden ones too, since a patch must keep their values
 * @param creator null if no object can be made from a request
 */
public record BeanModel(
        Class<?> type,
        List<BeanProperty> properties,
        @Nullable BeanCreator creator) {

    public static BeanModel of(Class<?> type) {
        return new BeanIntrospector(type).model();
    }

    public Optional<BeanProperty> property(String name) {
        return properties.stream().filter(each -> each.name().equals(name)).findFirst();
    }
}
