package dev.triptych.tracing;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;

/** Tells from OpenTelemetry's own settings whether traces are wanted, without loading it. */
public final class TraceSwitch {
    private TraceSwitch() {}

    public static boolean isOn() {
        String exporter = setting("otel.traces.exporter");
        if (setting("otel.sdk.disabled").equalsIgnoreCase("true") || exporter.equals("none")) {
            return false;
        }
        return !exporter.isEmpty()
                || !setting("otel.exporter.otlp.endpoint").isEmpty()
                || !setting("otel.exporter.otlp.traces.endpoint").isEmpty();
    }

    /** A system property, or else its variable; empty if neither is set. */
    static String setting(String property) {
        String variable = System.getenv(property.toUpperCase(Locale.ROOT).replace('.', '_'));
        return System.getProperty(property, requireNonNullElse(variable, "")).strip();
    }
}
