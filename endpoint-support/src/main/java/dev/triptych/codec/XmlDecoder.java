package dev.triptych.codec;

import dev.triptych.call.Input;
import dev.triptych.catalog.EnumType;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns elements into input. XML does not say whether children are a list's items or a record's fields, so the expected
 * type decides. A list is understood in both of its shapes wherever they can be told apart.
 */
public final class XmlDecoder {
    /** Attributes that belong to XML and XML Schema. */
    private static final Set<String> MARKUP =
            Set.of("nil", "type", "schemaLocation", "noNamespaceSchemaLocation", "lang", "space");

    private final XmlDialect dialect;

    public XmlDecoder(XmlDialect dialect) {
        this.dialect = dialect;
    }

    /** Reads an element's children as these fields. Children that match no field are kept, for binding to report. */
    public Input.Members members(XmlElement parent, List<Field> fields, RecordType.Kind owner) {
        Map<String, List<XmlElement>> byName = new LinkedHashMap<>();
        for (XmlElement child : parent.children()) {
            byName.computeIfAbsent(child.name(), name -> new ArrayList<>(1)).add(child);
        }
        Map<String, Input> members = new LinkedHashMap<>();
        for (Field field : fields) {
            List<XmlElement> elements = byName.remove(field.name());
            if (elements != null) {
                members.put(field.name(), field(field, owner, elements));
            } else if (dialect == XmlDialect.SCHEMA
                    && parent.attributes().containsKey(field.name())
                    && !MARKUP.contains(field.name())) {
                members.put(field.name(), new Input.Faulty("must be an element, not an attribute"));
            } else if (dialect.repeats(field, owner) && field.isRequired()) {
                members.put(field.name(), new Input.Items(List.of()));
            }
        }
        byName.keySet().forEach(unknown -> members.put(unknown, Input.UNSET));
        if (dialect == XmlDialect.PLAIN) {
            // Hand-written XML may hold a field in an attribute, and it must not be dropped unseen.
            parent.attributes().forEach((name, text) -> {
                if (!MARKUP.contains(name)
                        || fields.stream().anyMatch(field -> field.name().equals(name))) {
                    Input.Members.add(members, name, new Input.Text(text));
                }
            });
        }
        return new Input.Members(members);
    }

    /** Reads one element as a whole value. */
    public Input value(XmlElement element, Type type) {
        if (element.isNil()) {
            return dialect.nil();
        }
        if (isSimple(type)) {
            return element.children().isEmpty()
                    ? new Input.Text(element.text())
                    : new Input.Faulty("must be text, not elements");
        }
        if (!element.text().isBlank()) {
            return new Input.Faulty("must hold elements, not text");
        }
        if (type instanceof ListType list) {
            return items(element.children(), list);
        }
        if (type instanceof MapType map) {
            return entries(element, map);
        }
        RecordType record = (RecordType) type;
        return members(element, record.fields(), record.kind());
    }

    private Input field(Field field, RecordType.Kind owner, List<XmlElement> elements) {
        XmlElement first = elements.get(0);
        if (!(field.type() instanceof ListType list)) {
            return elements.size() == 1 ? value(first, field.type()) : new Input.Faulty("is given more than once");
        }
        boolean wrapped =
                elements.size() == 1 && (first.isNil() || wrapsItems(first, list, dialect.repeats(field, owner)));
        return wrapped ? value(first, list) : items(elements, list);
    }

    /** Whether a lone element is around a list's items, rather than being its only item. */
    private static boolean wrapsItems(XmlElement element, ListType list, boolean declaredToRepeat) {
        if (element.children().isEmpty()) {
            return element.text().isBlank() && !declaredToRepeat;
        }
        if (isSimple(list.item())) {
            return true;
        }
        if (list.item() instanceof RecordType record) {
            String child = element.children().get(0).name();
            boolean namedAsItem = child.equals(record.singular()) || child.equals("item");
            return record.indexOf(child) < 0 ? namedAsItem || !declaredToRepeat : namedAsItem && !declaredToRepeat;
        }
        return !declaredToRepeat;
    }

    private Input items(List<XmlElement> elements, ListType list) {
        List<Input> items = new ArrayList<>(elements.size());
        elements.forEach(element -> items.add(value(element, list.item())));
        return new Input.Items(items);
    }

    /** An entry holds a key and a value; any other child is its own name and value, as in a struct. */
    private Input entries(XmlElement element, MapType map) {
        Map<String, Input> entries = new LinkedHashMap<>();
        for (XmlElement child : element.children()) {
            XmlElement key = child.child(XmlDialect.KEY);
            XmlElement value = child.child(XmlDialect.VALUE);
            if (key != null
                    && value != null
                    && key.children().isEmpty()
                    && child.children().size() == 2) {
                Input.Members.add(entries, key.text(), value(value, map.value()));
            } else if (child.name().equals(XmlDialect.ENTRY) && (key != null || value != null)) {
                return new Input.Faulty("must have one key and one value in each entry");
            } else {
                Input.Members.add(entries, child.name(), value(child, map.value()));
            }
        }
        return new Input.Members(entries);
    }

    private static boolean isSimple(Type type) {
        return type instanceof ScalarType || type instanceof EnumType;
    }
}
