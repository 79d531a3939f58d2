package dev.triptych.monitor;

import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.PublishedOperation;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Writes events as lines of {@code key=value}. Used by one thread. */
final class CallLog {
    private static final int CHUNK = 32_768;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private final Consumer<CharSequence> out;
    private final StringBuilder lines = new StringBuilder();
    private long lastMillis;
    private String lastTime = "";

    CallLog(Consumer<CharSequence> out) {
        this.out = out;
    }

    void write(List<CallEvent> events) {
        for (CallEvent event : events) {
            append(event);
            if (lines.length() > CHUNK) {
                flush();
            }
        }
        if (!lines.isEmpty()) {
            flush();
        }
    }

    private void flush() {
        out.accept(lines);
        lines.setLength(0);
    }

    private void append(CallEvent event) {
        if (event.epochMillis() != lastMillis) {
            lastMillis = event.epochMillis();
            lastTime = TIME.format(Instant.ofEpochMilli(lastMillis));
        }
        lines.append(lastTime)
                .append(" id=")
                .append(event.requestId())
                .append(" protocol=")
                .append(event.protocol());
        PublishedOperation callee = event.callee();
        if (callee == null) {
            quote(" request=", event.request());
            lines.append(" status=");
        } else {
            lines.append(" operation=")
                    .append(callee.qualifiedName())
                    .append(" version=")
                    .append(callee.service().version())
                    .append(" outcome=");
        }
        lines.append(event.outcome())
                .append(" micros=")
                .append(event.nanos() / 1000)
                .append(" address=")
                .append(event.address());
        if (!event.caller().isEmpty()) {
            quote(" caller=", event.caller());
        }
        if (!event.traceId().isEmpty()) {
            lines.append(" trace=").append(event.traceId());
        }
        lines.append('\n');
    }

    private void quote(String key, String text) {
        lines.append(key)
                .append('"')
                .append(MessageText.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")))
                .append('"');
    }
}
