package dev.triptych.source;

import dev.triptych.call.RequestLimits;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** What the server offers a source while it loads one service. Whatever is opened lives as long as the catalog. */
public interface SourceContext {
    ServiceOptions options();

    RequestLimits limits();

    /** How long a SQL statement may take. */
    Duration queryTimeout();

    /** False for a command that only describes the catalog: no operation will be called. */
    boolean isServing();

    /** Tells the operator something at start-up, with the service's place in the configuration in front. */
    void warn(String warning);

    /** Notes something that is not published, for {@code check --list}. It does not warn. */
    void leaveOut(String what, String reason);

    /** Opens a resource, unless another service has opened one under an equal key. It is closed with the catalog. */
    <T extends AutoCloseable> T shared(Object key, Class<T> type, Supplier<T> open);

    /** Closes a resource with the catalog. */
    void closeLater(AutoCloseable resource);

    /** Adds a check that must pass for the site's status to be healthy. Equal keys are checked once. */
    void watchHealth(Object key, BooleanSupplier healthy);

    /** Asks the server to serve this service at its original path. */
    void serveOriginal(OriginalService original);
}
