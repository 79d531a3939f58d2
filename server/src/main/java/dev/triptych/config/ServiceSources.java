package dev.triptych.config;

import dev.triptych.classes.JavaSource;
import dev.triptych.source.ServiceSource;
import dev.triptych.sql.SqlSource;
import dev.triptych.wsdl.WsdlSource;
import java.util.List;
import java.util.Optional;

/** Every source of services that the server has. */
public final class ServiceSources {
    static final List<ServiceSource> ALL = List.of(new JavaSource(), new SqlSource(), new WsdlSource());

    private ServiceSources() {}

    /** The key that {@code --publish} sets for this address; nothing if no source knows such an address. */
    public static Optional<String> keyFor(String address) {
        return ALL.stream()
                .filter(source -> source.publishes(address))
                .map(ServiceSource::key)
                .findFirst();
    }
}
