package dev.triptych.soap;

import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.ChoiceBranch;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.ValueBounds;
import dev.triptych.codec.XmlWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a WSDL says of a field in words. Bounds are not facets: stored data may be older than they are, and a facet
 * makes some generators lose the field's type.
 */
final class FieldDocumentation {
    private FieldDocumentation() {}

    static String of(Field field, List<Field> siblings) {
        List<String> notes = new ArrayList<>();
        if (!field.doc().isEmpty()) {
            notes.add(field.doc());
        }
        if (field.type() == ScalarType.UUID) {
            notes.add("A UUID.");
        } else if (field.type() == ScalarType.XML) {
            notes.add("XML, as text.");
        } else if (field.type() == AnyType.ANY) {
            notes.add("Any value, as JSON text.");
        }
        if (!field.branches().isEmpty()) {
            notes.add(ChoiceBranch.describe(field, siblings));
        }
        if (field.flow() == Field.Flow.READ_ONLY) {
            notes.add("Read-only: ignored in a call.");
        } else if (field.isSecret()) {
            notes.add(field.isRequired() ? "Write-only, and required in a call." : "Write-only.");
        }
        ValueBounds bounds = field.bounds();
        range(
                notes,
                "Length",
                bounds.minLength() > 0 ? bounds.minLength() : null,
                bounds.hasMaxLength() ? bounds.maxLength() : null);
        range(notes, "Value", plain(bounds.min()), plain(bounds.max()));
        Object fallback = field.defaultValue();
        if (fallback != null && field.type().isSimple()) {
            notes.add("Default: " + XmlWriter.spelling(field.type(), fallback) + ".");
        }
        return String.join(" ", notes);
    }

    private static void range(List<String> notes, String what, @Nullable Object min, @Nullable Object max) {
        if (min != null && max != null) {
            notes.add(what + ": " + min + " to " + max + ".");
        } else if (min != null || max != null) {
            notes.add(what + (min != null ? ": at least " + min : ": at most " + max) + ".");
        }
    }

    private static @Nullable String plain(@Nullable BigDecimal number) {
        return number == null ? null : number.toPlainString();
    }
}
