package dev.triptych.classes.mapping;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import dev.triptych.classes.beans.BeanModel;
import dev.triptych.classes.beans.BeanProperty;
import dev.triptych.classes.beans.BeanProperty.Exposure;
import dev.triptych.classes.reflect.MergedAnnotations;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a property's own annotations hide of the record or the map that it holds. */
record PropertyFilter(
        @Nullable JsonIgnoreProperties ignored, @Nullable JsonIncludeProperties included) {
    static final PropertyFilter NONE = new PropertyFilter(null, null);

    static PropertyFilter of(MergedAnnotations annotations) {
        return new PropertyFilter(
                annotations.find(JsonIgnoreProperties.class).orElse(null),
                annotations.find(JsonIncludeProperties.class).orElse(null));
    }

    /** Hides the same names in a map or in any value, whose members are known only in a call. */
    TypeMapping overMembersOf(TypeMapping mapping) {
        return equals(NONE) ? mapping : new FilteredMapping(mapping, this);
    }

    boolean returns(String name) {
        boolean isIncluded = included == null || List.of(included.value()).contains(name);
        return isIncluded
                && (ignored == null
                        || ignored.allowGetters()
                        || !List.of(ignored.value()).contains(name));
    }

    Exposure exposureOf(BeanProperty property) {
        Exposure own = property.exposure();
        if (included != null && !List.of(included.value()).contains(property.jsonName())) {
            return Exposure.HIDDEN;
        }
        if (ignored == null || !List.of(ignored.value()).contains(property.jsonName())) {
            return own;
        }
        boolean returned = property.isReturned() && ignored.allowGetters();
        boolean accepted = (own == Exposure.BOTH || own == Exposure.WRITE_ONLY) && ignored.allowSetters();
        if (returned) {
            return accepted ? Exposure.BOTH : Exposure.READ_ONLY;
        }
        return accepted ? Exposure.WRITE_ONLY : Exposure.HIDDEN;
    }

    /** The exposure of each property that it changes, by name. */
    SortedMap<String, Exposure> changesTo(BeanModel bean) {
        SortedMap<String, Exposure> changes = new TreeMap<>();
        for (BeanProperty property : bean.properties()) {
            if (exposureOf(property) != property.exposure()) {
                changes.put(property.name(), exposureOf(property));
            }
        }
        return changes;
    }
}
