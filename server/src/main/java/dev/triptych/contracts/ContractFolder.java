package dev.triptych.contracts;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.SetupException;
import dev.triptych.jsonschema.JsonContracts;
import dev.triptych.rest.OpenApiGenerator;
import dev.triptych.rpc.OpenRpcGenerator;
import dev.triptych.soap.WsdlGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A folder of contracts: the WSDL of each service, OpenAPI and OpenRPC for each catalog version, and the catalog's description. */
public record ContractFolder(Path folder) {
    private static final String DESCRIPTION = "catalog.json";
    private static final Pattern OWN_NAME = Pattern.compile("[\\p{L}\\p{Nd}_-]+\\.(json|wsdl)");

    /**
     * Writes every contract, and removes those that an earlier run wrote for what is now gone.
     *
     * @return the names of the files
     */
    public Set<String> write(PublishedSurface surface, String baseUrl) {
        Catalog catalog = surface.catalog();
        Map<String, byte[]> files = new TreeMap<>();
        for (CatalogVersion catalogVersion : catalog.versions()) {
            String suffix = catalogVersion.segment().replace('/', '-') + ".json";
            files.put("openapi" + suffix, OpenApiGenerator.of(catalogVersion, baseUrl));
            files.put("openrpc" + suffix, OpenRpcGenerator.of(catalogVersion, baseUrl));
        }
        for (Service service : catalog.services()) {
            if (service.operations().stream().noneMatch(operation -> operation.isOn(Protocol.SOAP))) {
                continue;
            }
            files.put(
                    service.name() + "-v" + service.version() + ".wsdl",
                    WsdlGenerator.of(service, baseUrl + "/soap/v" + service.version() + "/" + service.name()));
        }
        ObjectNode description = surface.describe();
        files.keySet().forEach(description.putArray("files")::add);
        files.put(DESCRIPTION, JsonContracts.bytes(description));
        try {
            Files.createDirectories(folder);
            for (JsonNode earlier :
                    Files.exists(folder.resolve(DESCRIPTION)) ? read().path("files") : List.<JsonNode>of()) {
                if (OWN_NAME.matcher(earlier.asText()).matches() && !files.containsKey(earlier.asText())) {
                    Files.deleteIfExists(folder.resolve(earlier.asText()));
                }
            }
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Files.write(folder.resolve(file.getKey()), file.getValue());
            }
        } catch (IOException unwritable) {
            throw new SetupException(
                    "Cannot write to the folder " + folder.toAbsolutePath() + ". Choose another with --out.");
        }
        return files.keySet();
    }

    /** What a client of the contracts in this folder would notice of today's. */
    public List<ContractChange> changesTo(PublishedSurface now) {
        return CatalogDiff.between(read(), now.describe());
    }

    private JsonNode read() {
        Path file = folder.resolve(DESCRIPTION);
        JsonNode description;
        try {
            description = new ObjectMapper().readTree(Files.readAllBytes(file));
        } catch (JacksonException damaged) {
            throw new SetupException(
                    file + " is not valid JSON. Restore it, or delete it and write the contracts again.");
        } catch (IOException missing) {
            throw new SetupException("Cannot read " + file
                    + ". Write the contracts to compare with by 'triptych contracts --out " + folder + "'.");
        }
        if (description.path("format").asInt() != CatalogDescription.FORMAT
                || description.path("services").isEmpty()) {
            throw new SetupException(file + " was not written by this Triptych or an older one.");
        }
        return description;
    }
}
