package dev.triptych.sql.tables;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.OperationHandler;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.RecordValue;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Type;
import dev.triptych.sql.rows.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The operations of one table. */
final class TableOperations {
    private final Records records;
    private final Published table;
    private final Choice choice;
    private final Address address;
    private final Namer names;

    /** @param names names the operations of the whole service */
    TableOperations(Records records, Namer names) {
        this.records = records;
        this.table = records.published;
        this.choice = table.choice;
        this.address = Address.of(table);
        this.names = names;
    }

    List<Operation> all() {
        List<Operation> all = new ArrayList<>(List.of(list()));
        if (choice.isKeyed()) {
            Collections.addAll(all, get(), several());
            if (choice.withheld().isEmpty()) {
                all.add(create());
            }
            Collections.addAll(all, update(), patch(), delete());
        }
        return all;
    }

    Optional<ResourceDefinition> resource() {
        return choice.isKeyed()
                ? Optional.of(new ResourceDefinition(
                        table.record,
                        address.path(),
                        table.table.key().stream().map(Column::name).toList()))
                : Optional.empty();
    }

    private Operation list() {
        return operation(
                "list" + NamingConventions.pascal(choice.name()),
                "Lists " + choice.name() + ", a page at a time.",
                Listing.parameters(),
                table.page,
                new Route(Route.Verb.GET, table.path()),
                (scope, arguments) -> records.page(Listing.selection(arguments)));
    }

    private Operation get() {
        return operation(
                named("get"),
                "Reads one " + choice.singular() + ".",
                address.parameters(),
                table.record,
                new Route(Route.Verb.GET, address.path()),
                (scope, arguments) -> records.get(address.key(arguments)));
    }

    private Operation several() {
        return operation(
                "list" + NamingConventions.pascal(choice.name()) + "ByKeys",
                "Lists the rows of " + choice.name() + " that have these keys.",
                Listing.parametersWithKeysOf(table),
                table.page,
                new Route(Route.Verb.GET, table.path() + "/{id}"),
                (scope, arguments) ->
                        records.page(Listing.selection(arguments).withKeys(Listing.keys(table, arguments))),
                Operation.Trait.ROUTE_ONLY);
    }

    private Operation create() {
        return operation(
                named("create"),
                "Creates one " + choice.singular() + ".",
                List.of(address.recordParameter(table.record)),
                table.record,
                new Route(Route.Verb.POST, table.path(), true),
                new RecordHandler(
                        0,
                        record -> records.checkNew(record, List.of()),
                        (arguments, record) -> records.create(record, Map.of())));
    }

    private Operation update() {
        return operation(
                named("update"),
                "Replaces one " + choice.singular()
                        + ". A field that is left out is emptied if it can be, and else stays as it is.",
                address.followedBy(address.recordParameter(table.record)),
                null,
                new Route(Route.Verb.PUT, address.path()),
                new RecordHandler(address.parameters().size(), records::check, (arguments, record) -> {
                    records.replace(address.key(arguments), record);
                    return null;
                }));
    }

    private Operation patch() {
        return operation(
                named("patch"),
                "Changes some fields of one " + choice.singular() + ".",
                address.followedBy(
                        Field.required("changes", table.record.patch()).withPresence(Field.Presence.DEFAULTED),
                        Operation.CLEAR),
                table.record,
                new Route(Route.Verb.PATCH, address.path()),
                new RecordHandler(
                        address.parameters().size(),
                        records::check,
                        (arguments, changes) -> records.patch(address.key(arguments), changes)));
    }

    private Operation delete() {
        RecordType deletion = new RecordType(
                table.record.name() + "Deletion",
                RecordType.Kind.PLAIN,
                "deletion",
                "deletions",
                "What came of deleting a row.",
                self -> List.of(
                        Field.required("success", ScalarType.BOOLEAN).withDoc("False if there was nothing to delete."),
                        Field.required("deleted_id", table.keyType)));
        String doc = "Deletes one " + choice.singular() + "."
                + (choice.strictDelete() ? "" : " Deleting one that is not there is not an error.");
        return operation(
                named("delete"),
                doc,
                address.parameters(),
                deletion,
                new Route(Route.Verb.DELETE, address.path()),
                (scope, arguments) -> {
                    List<Object> key = address.key(arguments);
                    return new RecordValue(deletion, new Object[] {records.delete(key), table.keyValue(key)});
                });
    }

    private String named(String verb) {
        return verb + NamingConventions.pascal(choice.singular());
    }

    private Operation operation(
            String name,
            String doc,
            List<Field> parameters,
            @Nullable Type result,
            Route route,
            OperationHandler handler,
            Operation.Trait... traits) {
        // A patch answers with the whole row, so it is a read as well.
        AccessRule access = switch (route.verb()) {
            case GET -> choice.read();
            case PATCH -> choice.write().and(choice.read());
            default -> choice.write();
        };
        return new Operation(
                names.claim(name, "Response"),
                doc,
                parameters,
                result,
                route,
                access,
                Set.of(traits),
                records.store(),
                handler);
    }
}
