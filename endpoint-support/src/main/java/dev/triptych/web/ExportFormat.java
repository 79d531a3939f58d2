package dev.triptych.web;

import dev.triptych.catalog.MessageText;
import dev.triptych.http.HttpStatusException;
import dev.triptych.http.Request;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The forms in which a stream of rows goes out. */
public enum ExportFormat {
    CSV("text/csv"),
    NDJSON("application/x-ndjson");

    private final String mediaType;

    ExportFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /** Chooses by the {@code format} parameter, then by {@code Accept}. */
    static ExportFormat choose(@Nullable String named, Request request) {
        if (named == null) {
            return String.valueOf(request.header("Accept")).contains("ndjson") ? NDJSON : CSV;
        }
        return Arrays.stream(values())
                .filter(format -> format.label().equalsIgnoreCase(named))
                .findFirst()
                .orElseThrow(() -> new HttpStatusException(
                        406, "There is no format " + MessageText.quote(named) + " for an export; use csv or ndjson"));
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }
}
