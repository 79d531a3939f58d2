package dev.triptych.cli;

import dev.triptych.catalog.SetupException;
import dev.triptych.config.ServiceSources;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Databases and upstream services to publish with no configuration. */
final class PublishOption {
    static final String ALLOW_HOST =
            "Lets a contract at a URL import from this other host, with or without a port. May be repeated.";

    @Option(
            names = "--publish",
            paramLabel = "NAME=ADDRESS",
            description = "Publishes a database (a JDBC URL) or a running service (the URL of its WSDL or OpenAPI"
                    + " document) as the service NAME, for admins. May be repeated.")
    List<String> services = new ArrayList<>();

    @Option(names = "--allow-host", paramLabel = "HOST", description = ALLOW_HOST)
    List<String> allowedHosts = new ArrayList<>();

    /** Adds each to the flags, as the key that it stands for. */
    Map<String, @Nullable String> addTo(Map<String, @Nullable String> flags) {
        Set<String> names = new HashSet<>();
        for (String service : services) {
            String[] parts = service.split("=", 2);
            if (parts.length < 2 || !parts[0].matches("[^.:]+")) {
                throw new SetupException("--publish needs a name and an address, as in --publish"
                        + " shop=jdbc:sqlite:shop.db or --publish billing=https://host/Billing.asmx?wsdl");
            }
            if (!names.add(parts[0])) {
                throw new SetupException("--publish names the service '" + parts[0] + "' twice");
            }
            flags.put("services." + parts[0] + "." + ServiceSources.keyFor(parts[1], allowedHosts), parts[1]);
        }
        if (!allowedHosts.isEmpty()) {
            flags.put(ServiceSources.ALLOWED_HOSTS_FLAG, String.join(",", allowedHosts));
        }
        return flags;
    }
}
