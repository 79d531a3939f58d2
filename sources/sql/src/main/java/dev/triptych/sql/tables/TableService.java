package dev.triptych.sql.tables;

import dev.triptych.catalog.Operation;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.Service;
import dev.triptych.sql.database.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads a database into a service. */
public final class TableService {
    private TableService() {}

    /**
     * Publishes what the data map lists.
     *
     * @param warnings hears of whatever is left out, or published otherwise than it is declared
     * @throws SetupException listing every way in which the map does not fit the database
     */
    public static Service read(Service.Identity identity, Database database, DataMap map, Consumer<String> warnings) {
        Namer types = new Namer();
        Namer names = new Namer();
        List<Records> tables = new ArrayList<>();
        for (Choice choice : Choices.read(database, map, warnings)) {
            tables.add(new Records(database, new Published(choice, types)));
        }
        List<Operation> operations = new ArrayList<>();
        List<ResourceDefinition> resources = new ArrayList<>();
        for (Records table : tables) {
            TableOperations own = new TableOperations(table, names);
            operations.addAll(own.all());
            own.resource().ifPresent(resources::add);
        }
        Map<String, List<Records>> bySqlName =
                tables.stream().collect(Collectors.groupingBy(table -> table.published.table.sqlName()));
        for (Records table : tables) {
            Nesting.of(table, bySqlName).forEach(nesting -> operations.addAll(nesting.operations(names, types)));
        }
        return new Service(identity, "Tables of a SQL database.", operations, resources);
    }
}
