package dev.triptych.benchmark;

import java.nio.file.Path;

/** Runs wrk, with one thread. */
final class WrkRunner {
    private static final String REPORT = """
            done = function(summary, latency)
              local e = summary.errors
              io.write(string.format("RESULT %f %d %d\\n", summary.requests / summary.duration * 1e6, latency:percentile(99),
                e.connect + e.read + e.write + e.status + e.timeout))
            end
            """;

    /** @param errors broken connections, timeouts, and statuses from 400 up */
    record Run(double rate, double p99Millis, long errors) {}

    private WrkRunner() {}

    static Run run(Workload workload, int seconds) {
        StringBuilder script = new StringBuilder(REPORT);
        workload.headers()
                .forEach((name, value) -> script.append("wrk.headers[\"%s\"] = [==[%s]==]\n".formatted(name, value)));
        if (workload.body() != null) {
            script.append("wrk.method = \"POST\"\nwrk.body = [==[")
                    .append(workload.body())
                    .append("]==]\n");
        }
        if (workload.ids() > 0) {
            script.append("request = function() return wrk.format(nil, \"")
                    .append(workload.path().replace("{id}", "\" .. math.random(" + workload.ids() + ") .. \""))
                    .append("\") end\n");
        }
        Path file = Programs.write(BenchmarkServers.FOLDER.resolve("request.lua"), script.toString());
        String output = Programs.run(
                "wrk",
                "-t1",
                "-c" + workload.connections(),
                "-d" + seconds + "s",
                "--timeout",
                "10s",
                "-s",
                file.toString(),
                workload.node().url(workload.path()));
        workload.node().emptyLog();
        String[] result = output.substring(output.indexOf("RESULT")).strip().split(" ", -1);
        return new Run(Double.parseDouble(result[1]), Long.parseLong(result[2]) / 1000.0, Long.parseLong(result[3]));
    }
}
