package dev.triptych.config;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The settings that belong to the process: its socket, its threads and its own database. A reload cannot change them. */
public final class RestartKeys {
    private record Key(String name, Function<ServerSettings, Object> value) {}

    private static final List<Key> KEYS = List.of(
            new Key("host", settings -> settings.http().host()),
            new Key("port", settings -> settings.http().port()),
            new Key("tls", settings -> settings.http().tls() == null),
            new Key("limits.connections", settings -> settings.http().connections()),
            new Key("limits.drain-seconds", settings -> settings.http().drain()),
            new Key("limits.header-bytes", settings -> settings.http().headerBytes()),
            new Key("limits.idle-seconds", settings -> settings.http().idle()),
            new Key("limits.in-flight", settings -> settings.http().inFlight()),
            new Key("limits.query-seconds", ServerSettings::queryTimeout),
            new Key("limits.request-seconds", settings -> settings.http().transfer()),
            new Key("limits.shared", ServerSettings::sharesRates),
            new Key("limits.workers", settings -> settings.http().workers()),
            new Key("log.calls", ServerSettings::logCalls));

    private RestartKeys() {}

    /** Those that differ from what the process was started with. */
    public static List<String> changed(ServerSettings started, ServerSettings now) {
        List<String> changed = new ArrayList<>();
        if (!started.database().value().equals(now.database().value())) {
            boolean onlyFiles = started.database().file().isPresent()
                    && now.database().file().isPresent();
            changed.addAll(onlyFiles ? List.of("data", "db") : List.of("db"));
        }
        for (Key key : KEYS) {
            if (!key.value().apply(started).equals(key.value().apply(now))) {
                changed.add(key.name());
            }
        }
        return changed;
    }
}
