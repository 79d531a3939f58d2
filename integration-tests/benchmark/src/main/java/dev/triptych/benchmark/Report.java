package dev.triptych.benchmark;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The results, as Markdown tables of medians. */
final class Report {

    private final StringBuilder text = new StringBuilder();

    Report(int rounds, int seconds) {
        line("Java " + System.getProperty("java.version") + " with " + BenchmarkServers.JVM_FLAGS + ", "
                + Runtime.getRuntime().availableProcessors() + " cores; medians of " + rounds + " rounds of " + seconds
                + " s.");
    }

    void throughput(List<Comparison> comparisons, Map<Workload, List<WrkRunner.Run>> runs) {
        header("Work", "Requests/s", "p99 ms", "Against", "Requests/s", "p99 ms", "Ratio");
        for (Comparison comparison : comparisons) {
            List<WrkRunner.Run> ours = requireNonNull(runs.get(comparison.subject()));
            Workload reference = comparison.reference();

            List<WrkRunner.Run> theirs = requireNonNull(runs.get(reference));
            double ratio = median(ours, WrkRunner.Run::rate) / median(theirs, WrkRunner.Run::rate);
            row(comparison.title(), figures(ours), reference.name(), figures(theirs), number(ratio, 2));
        }
    }

    void heaps(Map<String, Long> before, Map<String, Long> after) {
        header("Live heap of", "MB once warm", "MB at the end");
        before.forEach((name, bytes) ->
                row(name, number(bytes / 1e6, 1), number(requireNonNull(after.get(name)) / 1e6, 1)));
    }

    /** @param times the baseline's come first */
    void startUp(Map<String, List<Duration>> times) {
        header("Start to first answer", "Seconds", "Ratio");
        double baseline = median(times.values().iterator().next(), Duration::toMillis);
        times.forEach((title, each) -> {
            double millis = median(each, Duration::toMillis);
            row(title, number(millis / 1000, 2), number(millis / baseline, 2));
        });
    }

    String finish(long errors) {
        return text + "\nFailed requests: " + errors;
    }

    private static String figures(List<WrkRunner.Run> runs) {
        return number(median(runs, WrkRunner.Run::rate), 0) + " | " + number(median(runs, WrkRunner.Run::p99Millis), 1);
    }

    private static <T> double median(List<T> items, ToDoubleFunction<T> measure) {
        double[] sorted = items.stream().mapToDouble(measure).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static String number(double value, int places) {
        return String.format(Locale.ROOT, "%,." + places + "f", value);
    }

    private void header(String... titles) {
        line("");
        row(titles);
        line("|---".repeat(titles.length) + "|");
    }

    private void row(String... cells) {
        line("| " + String.join(" | ", cells) + " |");
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
