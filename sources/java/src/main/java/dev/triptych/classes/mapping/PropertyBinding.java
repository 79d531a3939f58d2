package dev.triptych.classes.mapping;

import dev.triptych.catalog.Field;
import dev.triptych.classes.beans.BeanProperty;

/**
 * One field of a record, and the property behind it. The fields of a choice share theirs.
 *
 * @param position that of the property in its {@link BeanModel}
 */
record PropertyBinding(int position, BeanProperty property, FieldBinding binding) {
    Field field() {
        return binding.field();
    }

    boolean isAccepted() {
        return field().flow() != Field.Flow.READ_ONLY;
    }
}
