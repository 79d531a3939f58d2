package dev.triptych.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A named set of fields. Compared by identity, since a record may contain itself. */
public final class RecordType implements Type {
    /** What a record is for. */
    public enum Kind {
        PLAIN,
        /** The fields {@code data}, {@code total_count}, {@code limit} and {@code page}, in that order. */
        PAGE,
        /** Changes to another record: any field may be left out, and null empties one. */
        PATCH
    }

    private final String name;
    private final Kind kind;
    private final String singular;
    private final String plural;
    private final String doc;
    private final List<Field> fields;
    private final Map<String, Integer> positions = new HashMap<>();

    /**
     * @param name the name in contracts, such as {@code User}
     * @param singular what one is called as a document, such as {@code user}
     * @param plural what several are called, such as {@code users}
     * @param fields makes the fields; it is handed the unfinished type, so that a field can refer back to it
     */
    public RecordType(
            String name,
            Kind kind,
            String singular,
            String plural,
            String doc,
            Function<RecordType, List<Field>> fields) {
        this.name = name;
        this.kind = kind;
        this.singular = singular;
        this.plural = plural;
        this.doc = doc;
        this.fields = List.copyOf(fields.apply(this));
        for (int i = 0; i < this.fields.size(); i++) {
            positions.put(this.fields.get(i).name(), i);
        }
    }

    /** The type of one page of these items. */
    public static RecordType pageOf(Type item) {
        String plural = item instanceof RecordType record ? record.plural : "data";
        return new RecordType(
                NamingConventions.pascal(item.label()) + "Page",
                Kind.PAGE,
                plural,
                plural,
                "One page of a list.",
                self -> List.of(
                        Field.required("data", new ListType(item)).withDoc("The items on this page."),
                        Field.required("total_count", ScalarType.LONG).withDoc("How many items all pages hold."),
                        Field.required("limit", ScalarType.INT).withDoc("The most items that a page holds."),
                        Field.required("page", ScalarType.INT).withDoc("This page's number, from 1.")));
    }

    /** The type of a patch to this record. It has the same fields in the same order, and none must be given. */
    public RecordType patch() {
        return new RecordType(
                name + "Patch",
                Kind.PATCH,
                singular,
                plural,
                "Changes to some fields of " + name + ".",
                self -> fields.stream()
                        .map(field -> field.isRequired() ? field.withPresence(Field.Presence.DEFAULTED) : field)
                        .map(field -> field.withDefault(null))
                        .toList());
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public String singular() {
        return singular;
    }

    public String plural() {
        return plural;
    }

    public String doc() {
        return doc;
    }

    public List<Field> fields() {
        return fields;
    }

    /** The position of the field with this name, or -1. */
    public int indexOf(String fieldName) {
        return positions.getOrDefault(fieldName, -1);
    }

    public @Nullable Field field(String fieldName) {
        int index = indexOf(fieldName);
        return index < 0 ? null : fields.get(index);
    }

    @Override
    public String label() {
        return name;
    }

    @Override
    public String toString() {
        return name;
    }
}
