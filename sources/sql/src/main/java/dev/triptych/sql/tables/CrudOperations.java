package dev.triptych.sql.tables;

import static java.util.Objects.requireNonNull;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Operation.Trait;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.Route.Verb;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.rows.Column;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.service.ServiceContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The operations that list a table, and that create, read, change and delete one row of it. */
final class CrudOperations {
    private final ServiceContext service;
    private final TableRepository repository;
    private final TableModel table;
    private final KeyParameters address;
    private final List<Operation> operations = new ArrayList<>();

    /** The names that they got, by their verb, such as {@code create}. */
    private final Map<String, String> names = new HashMap<>();

    CrudOperations(ServiceContext service, TableRepository repository) {
        this.service = service;
        this.repository = repository;
        this.table = repository.model;
        this.address = KeyParameters.of(table);
        if (table.selection.isReadable()) {
            operations.add(list());
        }
        if (table.isKeyed()) {
            Collections.addAll(operations, get(), several());
        }
        if (table.allowsCreate()) {
            operations.add(create());
        }
        if (table.isKeyed() && !table.declared.has(SqlTable.Trait.NO_UPDATE)) {
            Collections.addAll(operations, update(), patch());
        }
        if (table.isKeyed() && !table.declared.has(SqlTable.Trait.NO_DELETE)) {
            operations.add(delete());
        }
    }

    List<Operation> all() {
        return operations;
    }

    TableRepository repository() {
        return repository;
    }

    /** The name of the operation with this verb; null if there is none. */
    @Nullable
    String nameOf(String verb) {
        return names.get(verb);
    }

    /** Whether there is such an operation, and {@code exclude} does not name it. */
    boolean offers(String verb) {
        return names.containsKey(verb) && !service.options().excludes(names.get(verb));
    }

    Optional<ResourceDefinition> resource() {
        List<String> key = table.table.key().stream().map(Column::name).toList();
        return table.isKeyed()
                ? Optional.of(new ResourceDefinition(table.record, address.path(), key))
                : Optional.empty();
    }

    private Operation list() {
        return draft(
                        claim("list", table.name),
                        "Lists " + table.name + ", a page at a time.",
                        new Route(Verb.GET, table.path()),
                        table.read)
                .takes(ListParameters.PAGED)
                .returns(table.page)
                .handledBy(call -> repository.page(call, ListParameters.selection(call)));
    }

    private Operation get() {
        return byKey("get", "Reads one " + table.singular + ".", Verb.GET, table.read)
                .takes(address.parameters())
                .returns(table.record)
                .handledBy(call -> repository.get(call, address.key(call)));
    }

    private Operation several() {
        String name =
                service.operationNames().claim("list" + NamingConventions.pascal(table.name) + "ByKeys", "Response");
        return draft(
                        name,
                        "Lists the rows of " + table.name + " that have these keys.",
                        new Route(Verb.GET, table.path() + "/{id}"),
                        table.read)
                .with(Trait.YIELDS, !table.wasAlwaysKeyed())
                .shorthandFor(requireNonNull(nameOf("list")))
                .takes(ListParameters.pagedWithKeysOf(table))
                .returns(table.page)
                .handledBy(call -> repository.page(
                        call, ListParameters.selection(call).withKeys(ListParameters.keys(table, call))));
    }

    private Operation create() {
        return draft(
                        claim("create", table.singular),
                        "Creates one " + table.singular + ".",
                        new Route(Verb.POST, table.path(), true),
                        table.create())
                .with(Trait.YIELDS, !table.couldAlwaysCreate())
                .takes(List.of(address.recordParameter(table.record)))
                .returns(table.selection.isReadable() ? table.record : null)
                .checkedBy(arguments -> repository.checkNew(arguments[0], List.of()))
                .handledBy(call -> repository.create(call, call.record(0), Map.of()));
    }

    private Operation update() {
        String doc = "Replaces one " + table.singular
                + ". A field that is left out becomes null if it can, and otherwise keeps its value.";
        return change("update", doc, Verb.PUT, table.write())
                .takes(address.followedBy(address.recordParameter(table.record)))
                .handledBy(call -> {
                    repository.replace(call, address.key(call), call.record(address.next()));
                    return null;
                });
    }

    /** A patch answers with the whole row, so it is a read as well. */
    private Operation patch() {
        Field changes = Field.required("changes", table.record.patch()).withPresence(Field.Presence.DEFAULTED);
        return change(
                        "patch",
                        "Changes some fields of one " + table.singular + ".",
                        Verb.PATCH,
                        table.write().and(table.read))
                .takes(address.followedBy(changes, Operation.CLEAR))
                .returns(table.record)
                .handledBy(call -> repository.patch(call, address.key(call), call.record(address.next())));
    }

    private Operation delete() {
        RecordType deletion = RecordType.declare(
                table.record.name() + "Deletion", "deletion", "deletions", "The result of deleting a row.");
        deletion.define(List.of(
                Field.required("success", ScalarType.BOOLEAN).withDoc("False if there was nothing to delete."),
                Field.required("deleted_id", table.keyType)));
        String doc = "Deletes one " + table.singular + "."
                + (table.strictDelete() ? "" : " Deleting one that is not there is not an error.");
        return byKey("delete", doc, Verb.DELETE, table.write())
                .takes(address.parameters())
                .returns(deletion)
                .handledBy(call -> {
                    List<Object> key = address.key(call);
                    return new RecordValue(deletion, new Object[] {repository.delete(call, key), table.keyValue(key)});
                });
    }

    /** It takes back a value that would be refused as a new one, if that is what the cell holds. */
    private ServiceContext.Draft change(String verb, String doc, Verb method, AccessRule access) {
        return byKey(verb, doc, method, access).with(Trait.TAKES_STORED_VALUES);
    }

    private ServiceContext.Draft byKey(String verb, String doc, Verb method, AccessRule access) {
        return draft(claim(verb, table.singular), doc, new Route(method, address.path()), access)
                .with(Trait.YIELDS, !table.wasAlwaysKeyed());
    }

    private ServiceContext.Draft draft(String name, String doc, Route route, AccessRule access) {
        return service.operation(name, doc, route, access).rollsBack(table.rollsBack());
    }

    private String claim(String verb, String noun) {
        String name = service.operationNames().claim(verb + NamingConventions.pascal(noun), "Response");
        names.put(verb, name);
        return name;
    }
}
