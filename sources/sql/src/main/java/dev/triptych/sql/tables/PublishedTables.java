package dev.triptych.sql.tables;

import dev.triptych.catalog.NamingConventions;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.ScalarType;
import dev.triptych.sql.schema.QualifiedName;
import dev.triptych.sql.schema.SqlColumn;
import dev.triptych.sql.schema.SqlTable;
import dev.triptych.sql.service.ServiceContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables and views of one service, and their operations. */
public final class PublishedTables {
    private final ServiceContext service;
    private final List<TableModel> models;
    private final List<Relation> relations;

    /** One published table, for printing a data map. Its fields map public names to columns. */
    public record Summary(
            String name, String singular, QualifiedName sqlName, Map<String, SqlColumn> fields, List<String> key) {}

    /** The operations, and the records that have an address. */
    public record Endpoints(List<Operation> operations, List<ResourceDefinition> resources) {}

    /** Holds the data map against the schema. Its problems go to the report. */
    public PublishedTables(ServiceContext service, List<SqlTable> tables) {
        this.service = service;
        this.models = new TableResolver(service, tables).resolve();
        this.relations = Relation.among(models, service.report());
    }

    public List<Summary> summaries() {
        return models.stream()
                .map(model -> {
                    Map<String, SqlColumn> fields = new LinkedHashMap<>();
                    model.table
                            .columns()
                            .forEach(column -> fields.put(
                                    column.name(), model.definition(column).withType(column.type())));
                    return new Summary(
                            model.name, model.singular, model.declared.name(), fields, model.selection.key());
                })
                .toList();
    }

    /** Names are handed out in order, so those of release 1.0 come first. */
    public Endpoints endpoints() {
        Map<TableModel, List<Relation>> byTable = new HashMap<>();
        relations.forEach(relation -> Stream.of(relation.child(), relation.parent())
                .distinct()
                .forEach(model -> byTable.computeIfAbsent(model, unused -> new ArrayList<>())
                        .add(relation)));
        Map<TableModel, CrudOperations> tables = new LinkedHashMap<>();
        for (TableModel model : models) {
            tables.put(
                    model,
                    new CrudOperations(
                            service,
                            new TableRepository(service.database(), model, byTable.getOrDefault(model, List.of()))));
        }
        List<Operation> operations = new ArrayList<>();
        tables.values().forEach(table -> operations.addAll(table.all()));
        operations.addAll(NestedOperations.of(service, relations, tables));
        tables.forEach((model, table) -> {
            if (model.selection.isReadable()) {
                operations.addAll(
                        bulkOperations(table, Include.of(model, byTable.getOrDefault(model, List.of()), tables)));
            }
        });
        return new Endpoints(
                operations,
                tables.values().stream()
                        .flatMap(table -> table.resource().stream())
                        .toList());
    }

    private List<Operation> bulkOperations(CrudOperations table, List<Include> includes) {
        TableModel model = table.repository().model;
        UnaryOperator<String> name =
                verb -> service.operationNames().claim(verb + NamingConventions.pascal(model.name), "Response");
        String query = name.apply("query");
        List<Operation> operations = new ArrayList<>(List.of(
                new QueryOperation(service, table.repository(), includes).operation(query),
                new ExportOperation(service, table.repository()).operation(name.apply("export"), query)));
        if (model.allowsCreate()) {
            String batch = name.apply("batch");
            if (!table.offers("create")) {
                service.report().leaveOut(batch, "'exclude' names " + table.nameOf("create"));
            } else if (!model.rollsBack()) {
                service.report().leaveOut(batch, "writes to " + model.name + " cannot be rolled back");
            } else {
                operations.add(new BatchOperation(service, table).operation(batch));
            }
        }
        return operations;
    }

    /** Whether some table's rows are filtered by their owner. */
    public boolean hasOwners() {
        return models.stream().anyMatch(model -> model.owner() != null);
    }

    /** The tables that have no owner, yet may show others than admins what belongs to one: views, children, second names. */
    public List<String> unfiltered() {
        Set<SqlTable> owned = models.stream()
                .filter(model -> model.owner() != null)
                .map(model -> model.declared)
                .collect(Collectors.toSet());
        Set<TableModel> children = relations.stream()
                .filter(relation -> relation.parent().owner() != null)
                .map(Relation::child)
                .collect(Collectors.toSet());
        return models.stream()
                .filter(model -> model.owner() == null)
                .filter(model -> model.declared.has(SqlTable.Trait.VIEW)
                        || owned.contains(model.declared)
                        || children.contains(model))
                .map(model -> model.name)
                .toList();
    }

    /** Whether some published date-time is stored without a zone. */
    public boolean hasTimesWithoutZone() {
        return models.stream()
                .flatMap(model -> model.table.columns().stream())
                .anyMatch(column ->
                        column.scalar() == ScalarType.DATE_TIME && column.type().zone() != null);
    }
}
