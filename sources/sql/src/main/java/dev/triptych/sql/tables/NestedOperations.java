package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.api.ErrorCode;
import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.Route;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.rows.Link;
import dev.triptych.sql.schema.UnfitValue;
import dev.triptych.sql.service.ServiceContext;
import dev.triptych.sql.service.SqlCall;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The routes that one relation gives: to list and to create the rows that belong to a parent. */
final class NestedOperations {
    private final ServiceContext service;
    private final CrudOperations children;
    private final TableRepository parents;
    private final TableModel child;
    private final TableModel parent;
    private final Link link;
    private final boolean released;
    private final String segment;
    private final String suffix;

    private NestedOperations(
            ServiceContext service, Relation relation, Map<TableModel, CrudOperations> tables, boolean byColumn) {
        this.service = service;
        this.child = relation.child();
        this.parent = relation.parent();
        this.children = requireNonNull(tables.get(child));
        this.parents = requireNonNull(tables.get(parent)).repository();
        this.link = relation.link();
        this.released = relation.isForeignKey()
                && parent.wasAlwaysKeyed()
                && link.columns().stream().noneMatch(TableModel::isOptIn);
        String by = relation.byColumns("-");
        this.segment = requireNonNullElse(relation.childrenName(), byColumn ? child.name + "-by-" + by : child.name);
        this.suffix = "Of" + NamingConventions.pascal(parent.singular)
                + (byColumn ? "By" + NamingConventions.pascal(by) : "");
    }

    /** Both routes show whether the parent exists, so both need the right to read it. */
    static List<Operation> of(
            ServiceContext service, List<Relation> relations, Map<TableModel, CrudOperations> tables) {
        List<Relation> routed = relations.stream()
                .filter(relation -> relation.isVisible() && relation.parent().isKeyed())
                .toList();
        Map<List<TableModel>, List<Relation>> byPair = routed.stream()
                .collect(Collectors.groupingBy(relation -> List.of(relation.child(), relation.parent())));
        List<Operation> operations = new ArrayList<>();
        Set<String> paths = new HashSet<>();
        for (Relation relation : routed) {
            // An entry of 'relations' never renames the route of a foreign key.
            long alike = requireNonNull(byPair.get(List.of(relation.child(), relation.parent()))).stream()
                    .filter(other -> other.isForeignKey() || !relation.isForeignKey())
                    .count();
            NestedOperations nested = new NestedOperations(service, relation, tables, alike > 1);
            if (paths.add(nested.parent.path() + "/" + nested.segment) || relation.isForeignKey()) {
                operations.add(nested.list());
                if (nested.creates()) {
                    operations.add(nested.create());
                }
            }
        }
        return operations;
    }

    private boolean creates() {
        return child.allowsCreate()
                && link.columns().stream().allMatch(column -> column.field().flow() == Field.Flow.BOTH);
    }

    private Operation list() {
        return service.operation(
                        service.operationNames().claim("list" + NamingConventions.pascal(child.name) + suffix),
                        "Lists the rows of " + child.name + " that belong to these rows of " + parent.name + ".",
                        new Route(Route.Verb.GET, parent.path() + "/{id}/" + segment),
                        child.read.and(parent.read))
                .shorthandFor(requireNonNull(children.nameOf("list")))
                .with(Operation.Trait.YIELDS, !released)
                .rollsBack(child.rollsBack())
                .takes(ListParameters.pagedWithKeysOf(parent))
                .returns(child.page)
                .handledBy(call -> {
                    List<List<Object>> keys = ListParameters.keys(parent, call);
                    RecordValue page = children.repository()
                            .page(
                                    call,
                                    ListParameters.selection(call)
                                            .below(
                                                    link,
                                                    keys,
                                                    parents.rows(call).scope()));
                    if (keys.size() == 1 && Objects.equals(page.get("total_count"), 0L)) {
                        parents.require(call, keys.get(0), parent.table.key());
                    }
                    return page;
                });
    }

    private Operation create() {
        KeyParameters address = KeyParameters.of(parent);
        RecordType input = child.variant(
                service.types().claim(child.record.name() + suffix),
                "A new row of " + child.name + ", whose " + parent.singular + " the address gives.",
                link.columns(),
                field -> field.isRequired() ? field.withPresence(Field.Presence.DEFAULTED) : field);
        return service.operation(
                        service.operationNames().claim("create" + NamingConventions.pascal(child.singular) + suffix),
                        "Creates one " + child.singular + " that belongs to this " + parent.singular + ".",
                        new Route(Route.Verb.POST, address.path() + "/" + segment, true),
                        child.create().and(parent.read))
                .shorthandFor(requireNonNull(children.nameOf("create")))
                .with(Operation.Trait.YIELDS, !released || !child.couldAlwaysCreate())
                .rollsBack(child.rollsBack())
                .takes(address.followedBy(address.recordParameter(input)))
                .returns(child.record)
                .checkedBy(arguments -> children.repository().checkNew(arguments[address.next()], link.columns()))
                .handledBy(call -> children.repository()
                        .create(call, call.record(address.next()), referenceTo(call, address.key(call))));
    }

    private Map<Column, Object> referenceTo(SqlCall call, List<Object> key) {
        List<@Nullable Object> referenced = parents.require(call, key, link.parentColumns());
        Map<Column, Object> values = new LinkedHashMap<>();
        for (int i = 0; i < link.columns().size(); i++) {
            Object value = referenced.get(i);
            if (value == null || value instanceof UnfitValue) {
                throw new ServiceException(
                        ErrorCode.CONFLICT,
                        "Nothing can belong to this " + parent.singular + " while it has no "
                                + link.parentColumns().get(i).name());
            }
            values.put(link.columns().get(i), value);
        }
        return values;
    }
}
