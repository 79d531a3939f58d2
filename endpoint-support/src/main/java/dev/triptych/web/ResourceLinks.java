package dev.triptych.web;

import dev.triptych.catalog.CatalogVersion;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.ResourceDefinition;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.Service;
import dev.triptych.codec.LinkProvider;
import dev.triptych.codec.XmlWriter;
import dev.triptych.http.PercentEncoding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The addresses in one catalog version's replies. */
public final class ResourceLinks {
    /** A resource's path, cut at its variables, which the fields at these positions fill. */
    private record Template(String member, List<String> literals, List<Integer> keys) {}

    private final CatalogVersion catalogVersion;
    private final Map<RecordType, Template> templates = new HashMap<>();

    public ResourceLinks(CatalogVersion catalogVersion) {
        this.catalogVersion = catalogVersion;
        for (Service service : catalogVersion.services()) {
            for (ResourceDefinition resource : service.resources()) {
                String path = "/rest" + catalogVersion.segment() + CatalogVersion.prefix(service) + resource.path();
                templates.put(
                        resource.type(),
                        new Template(
                                resource.type().concreteTypes().stream().allMatch(type -> type.indexOf("link") < 0)
                                        ? "link"
                                        : "_link",
                                Arrays.stream(Route.VARIABLE.split(path, -1))
                                        .map(PercentEncoding::normalizePath)
                                        .toList(),
                                resource.keyFields().stream()
                                        .map(resource.type()::indexOf)
                                        .toList()));
            }
        }
    }

    /** A subtype has the address of its base. */
    private @Nullable Template templateOf(RecordType type) {
        Template own = templates.get(type);
        return own != null || type.base() == null ? own : templateOf(type.base());
    }

    /** The member in which a record of this type carries its address; null if it has none. */
    public @Nullable String member(RecordType type) {
        Template template = templateOf(type);
        return template == null ? null : template.member();
    }

    /** The positions of the fields that tell records of this type apart; none if it has no address. */
    public List<Integer> keys(RecordType type) {
        Template template = templateOf(type);
        return template == null ? List.of() : template.keys();
    }

    /** A value as a path spells it. A dot is escaped where it would read as a format's ending, or as a step up. */
    private static String segment(String value) {
        String encoded = PercentEncoding.encode(value);
        boolean isPlain = !encoded.contains(".")
                || (ReplyFormat.withoutEnding(encoded).equals(encoded)
                        && !encoded.equals(".")
                        && !encoded.equals(".."));
        return isPlain ? encoded : encoded.replace(".", "%2E");
    }

    LinkProvider linkProvider(String baseUrl) {
        return record -> {
            Template template = templateOf(record.type());
            if (template == null) {
                return null;
            }
            StringBuilder link = new StringBuilder(baseUrl.length() + 48)
                    .append(baseUrl)
                    .append(template.literals().get(0));
            for (int i = 0; i < template.keys().size(); i++) {
                int index = template.keys().get(i);
                Object key = record.get(index);
                if (key == null || key.equals("")) {
                    return null;
                }
                if (key instanceof Long || key instanceof Integer) {
                    link.append(((Number) key).longValue());
                } else {
                    link.append(segment(
                            XmlWriter.spelling(record.type().fields().get(index).type(), key)));
                }
                link.append(template.literals().get(i + 1));
            }
            return Map.entry(template.member(), link.toString());
        };
    }

    /** Where a client can start: each read with no variable in its path, then the other protocols and the contracts. */
    Map<String, String> entryPoints(String baseUrl, Predicate<PublishedOperation> shown) {
        Map<String, String> links = new TreeMap<>();
        for (PublishedOperation callee : catalogVersion.callees(Protocol.REST)) {
            String path = callee.publicPath();
            if (!callee.operation().isWrite()
                    && !callee.operation().has(Operation.Trait.STREAMED)
                    && !path.isEmpty()
                    && !path.contains("{")
                    && shown.test(callee)) {
                links.put(
                        path.substring(1),
                        baseUrl + "/rest" + catalogVersion.segment() + PercentEncoding.normalizePath(path));
            }
        }
        Map<String, String> all = new LinkedHashMap<>(links);
        for (String other : List.of("soap", "soap?wsdl", "rpc", "openapi.json", "openrpc.json", "explorer", "docs")) {
            String name = other.endsWith("wsdl") ? "wsdl" : other.replace(".json", "");
            all.put(all.containsKey(name) ? "_" + name : name, baseUrl + "/" + other);
        }
        return all;
    }
}
