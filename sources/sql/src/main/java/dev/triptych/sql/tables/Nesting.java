package dev.triptych.sql.tables;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.OperationHandler;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Route;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Link;
import dev.triptych.sql.schema.SqlTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The routes that one foreign key gives: to list and to create the rows that belong to a parent. */
record Nesting(Records parent, Records child, Link link, String segment, String suffix) {
    /** One for each foreign key of the child whose columns, at both ends, are published. */
    static List<Nesting> of(Records child, Map<String, List<Records>> bySqlName) {
        Published table = child.published;
        List<Nesting> found = new ArrayList<>();
        for (SqlTable.ForeignKey key : table.choice.table().foreignKeys()) {
            for (Records parent : bySqlName.getOrDefault(key.parent(), List.of())) {
                Link link = new Link(
                        table.columns(key.columns()),
                        parent.published.table,
                        parent.published.columns(key.parentColumns()));
                boolean shown = link.columns().size() == key.columns().size()
                        && link.parentColumns().size() == key.columns().size();
                Nesting nesting = new Nesting(
                        parent,
                        child,
                        link,
                        table.choice.name(),
                        "Of" + NamingConventions.pascal(parent.published.choice.singular()));
                if (shown && parent.published.choice.isKeyed() && found.stream().noneMatch(nesting::repeats)) {
                    found.add(nesting);
                }
            }
        }
        return found.stream()
                .map(nesting -> found.stream()
                                        .filter(other -> other.parent.equals(nesting.parent))
                                        .count()
                                > 1
                        ? nesting.namedByColumn()
                        : nesting)
                .toList();
    }

    private boolean repeats(Nesting other) {
        return parent.equals(other.parent) && link.columns().equals(other.link.columns());
    }

    private Nesting namedByColumn() {
        String by = link.columns().stream().map(Column::name).collect(Collectors.joining("-"));
        return new Nesting(parent, child, link, segment + "-by-" + by, suffix + "By" + NamingConventions.pascal(by));
    }

    /** Both routes show whether the parent exists, so both need the right to read it. */
    List<Operation> operations(Namer names, Namer types) {
        Choice choice = child.published.choice;
        boolean creates = choice.isKeyed()
                && choice.withheld().isEmpty()
                && link.columns().stream().allMatch(column -> column.field().flow() == Field.Flow.BOTH);
        return creates ? List.of(list(names), create(names, types)) : List.of(list(names));
    }

    private Operation list(Namer names) {
        Published owner = parent.published;
        Choice choice = child.published.choice;
        OperationHandler handler = (scope, arguments) -> {
            List<List<Object>> keys = Listing.keys(owner, arguments);
            RecordValue page = child.page(Listing.selection(arguments).below(link, keys));
            if (keys.size() == 1 && Objects.equals(page.get("total_count"), 0L)) {
                parent.requireRow(keys.get(0));
            }
            return page;
        };
        return new Operation(
                names.claim("list" + NamingConventions.pascal(choice.name()) + suffix),
                "Lists the rows of " + choice.name() + " that belong to these of " + owner.choice.name() + ".",
                Listing.parametersWithKeysOf(owner),
                child.published.page,
                new Route(Route.Verb.GET, owner.path() + "/{id}/" + segment),
                choice.read().and(owner.choice.read()),
                Set.of(Operation.Trait.ROUTE_ONLY),
                child.store(),
                handler);
    }

    private Operation create(Namer names, Namer types) {
        Published table = child.published;
        Address address = Address.of(parent.published);
        String owner = parent.published.choice.singular();
        RecordType input = table.recordOf(
                types.claim(table.record.name() + suffix),
                "A new row of " + table.choice.name() + ", whose " + owner + " the address gives.",
                table.table.columns().stream()
                        .map(column -> link.columns().contains(column)
                                        && column.field().isRequired()
                                ? column.field().withPresence(Field.Presence.DEFAULTED)
                                : column.field())
                        .toList());
        OperationHandler handler = new RecordHandler(
                address.parameters().size(),
                record -> child.checkNew(record, link.columns()),
                (arguments, record) -> child.create(record, referenceTo(parent.get(address.key(arguments)))));
        return new Operation(
                names.claim("create" + NamingConventions.pascal(table.choice.singular()) + suffix),
                "Creates one " + table.choice.singular() + " that belongs to this " + owner + ".",
                address.followedBy(address.recordParameter(input)),
                table.record,
                new Route(Route.Verb.POST, address.path() + "/" + segment, true),
                table.choice.write().and(parent.published.choice.read()),
                Set.of(Operation.Trait.ROUTE_ONLY),
                child.store(),
                handler);
    }

    private Map<Column, Object> referenceTo(RecordValue owner) {
        Map<Column, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < link.columns().size(); i++) {
            String field = link.parentColumns().get(i).name();
            Object value = owner.get(field);
            if (value == null) {
                throw new ServiceException(
                        ErrorCode.CONFLICT,
                        "Nothing can belong to this " + owner.type().singular() + " while it has no " + field);
            }
            values.put(link.columns().get(i), value);
        }
        return values;
    }
}
