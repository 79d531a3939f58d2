package dev.triptych.rest;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.call.RequestLimits;
import dev.triptych.call.RequestRefusedException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.MapType;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import dev.triptych.codec.XmlWriter;
import dev.triptych.web.ReplyTypes;
import dev.triptych.web.ResourceLinks;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows that a chain has gathered so far, in groups named for their tables. */
final class ChainResults {
    /** One table's rows by their keys; rows with no key are numbered. */
    static final class Group {
        final Service service;
        final String table;
        final RecordType type;
        final Map<String, RecordValue> rows = new LinkedHashMap<>();

        private Group(Service service, String table, RecordType type) {
            this.service = service;
            this.table = table;
            this.type = type;
        }

        private String qualifiedName() {
            return service.name() + "." + table;
        }
    }

    private final Map<String, Group> groups = new LinkedHashMap<>();
    private final ResourceLinks links;
    private final RequestLimits limits;
    private int size;

    ChainResults(ResourceLinks links, RequestLimits limits) {
        this.links = links;
        this.limits = limits;
    }

    /** Makes the group for an operation's results. A result that is not a table's row goes by the operation's name. */
    @Nullable
    Group expect(PublishedOperation callee) {
        Operation operation = callee.operation();
        Type result = operation.result();
        if (result == null) {
            return null;
        }
        Type list = operation.isPaged() ? ((RecordType) result).fields().get(0).type() : result;
        Type item = list instanceof ListType items ? items.item() : list;
        RecordType type = item instanceof RecordType record ? record : ReplyTypes.wrapperOf(item);
        boolean isTable = item instanceof RecordType
                && (list instanceof ListType || !links.keys(type).isEmpty());
        Group group = new Group(callee.service(), isTable ? type.plural() : operation.name(), type);
        return groups.computeIfAbsent(group.qualifiedName(), name -> group);
    }

    /** The group that a reference names, with or without its service; null if no step so far gathers it. */
    @Nullable
    Group named(String name) {
        List<Group> found = groups.values().stream()
                .filter(group -> group.table.equals(name))
                .toList();
        if (found.size() > 1) {
            throw new ServiceException(
                    ErrorCode.INVALID,
                    MessageText.quote(name) + " could be "
                            + found.stream().map(Group::qualifiedName).collect(joining(" or "))
                            + "; put its service in front");
        }
        return found.isEmpty() ? groups.get(name) : found.get(0);
    }

    List<String> names() {
        return groups.values().stream().map(this::nameOf).toList();
    }

    /** A row that is read again replaces what was known of it. */
    void add(Group group, Collection<?> items) {
        for (Object item : items) {
            if (item == null) {
                continue;
            }
            RecordValue row =
                    item instanceof RecordValue record ? record : new RecordValue(group.type, new Object[] {item});
            if (group.rows.put(keyOf(row, group.rows.size()), row) == null) {
                requireRoom(++size);
            }
        }
    }

    void requireRoom(long rows) {
        if (rows > limits.chainRows()) {
            throw RequestRefusedException.tooLarge("The chain", limits.chainRows(), "rows", "chain-rows");
        }
    }

    private String keyOf(RecordValue row, int number) {
        List<Integer> keys = links.keys(row.type());
        if (keys.isEmpty() || keys.stream().anyMatch(index -> row.get(index) == null)) {
            return keys.isEmpty() ? String.valueOf(number) : "#" + number;
        }
        return keys.stream()
                .map(index -> XmlWriter.spelling(row.type().fields().get(index).type(), requireNonNull(row.get(index))))
                .map(part -> keys.size() == 1 ? part : part.replace("%", "%25").replace(":", "%3A"))
                .collect(joining(":"));
    }

    private String nameOf(Group group) {
        boolean collides = groups.values().stream()
                        .filter(other -> other.table.equals(group.table))
                        .count()
                > 1;
        return collides ? group.qualifiedName() : group.table;
    }

    RecordValue toRecord() {
        List<Field> fields = groups.values().stream()
                .map(group -> Field.required(nameOf(group), new MapType(group.type)))
                .toList();
        return new RecordValue(
                ReplyTypes.record("Chain", "data", "", fields),
                groups.values().stream().map(group -> group.rows).toArray());
    }

    boolean wantsLongsAsStrings() {
        return groups.values().stream()
                .anyMatch(group -> group.service.identity().longsAsStrings());
    }
}
