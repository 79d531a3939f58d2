package dev.triptych.library;

import dev.triptych.api.Doc;
import dev.triptych.api.NonBlocking;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.BooleanSupplier;

@PermitAll
@Doc("The built-in library: the site's status, sample calls, users, roles and signing in.")
final class SiteOperations {
    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("dd-MMM-uuuu", Locale.US).withZone(ZoneOffset.UTC);

    record Heartbeat(
            @Doc("Always \"live\".") String status,
            @Doc("The server's time, in Unix seconds.") long now) {}

    record SiteStatus(
            @Doc("\"healthy\", or \"degraded\" when a database fails its check.")
            String status,

            @Doc("Today's date in UTC, such as 20-Dec-2026.")
            String time) {}

    private final BooleanSupplier healthy;

    SiteOperations(BooleanSupplier healthy) {
        this.healthy = healthy;
    }

    @GET
    @Path("")
    @NonBlocking
    @Doc("Shows that the server is up.")
    public Heartbeat heartbeat() {
        return new Heartbeat("live", Instant.now().getEpochSecond());
    }

    @GET
    @Path("status")
    @Doc("Checks every database.")
    public SiteStatus getSiteStatus() {
        return new SiteStatus(healthy.getAsBoolean() ? "healthy" : "degraded", DAY.format(Instant.now()));
    }
}
