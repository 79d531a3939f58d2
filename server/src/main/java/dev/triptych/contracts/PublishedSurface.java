package dev.triptych.contracts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Catalog;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** All that clients can depend on: the catalog, and the addresses that are served beside it. */
public record PublishedSurface(Catalog catalog, Collection<String> pathAliases, Collection<String> originalPaths) {
    /** What a client of this one would notice of the other. */
    public List<ContractChange> changesTo(PublishedSurface now) {
        return CatalogDiff.between(describe(), now.describe());
    }

    ObjectNode describe() {
        ObjectNode description = CatalogDescription.of(catalog);
        new TreeSet<>(pathAliases).forEach(description.putArray("pathAliases")::add);
        new TreeSet<>(originalPaths)
                .forEach(path -> description.withArrayProperty("originalPaths").add(path.isEmpty() ? "/" : path));
        return description;
    }
}
