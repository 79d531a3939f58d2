package dev.triptych.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The servers under test. */
final class BenchmarkServers implements AutoCloseable {
    static final Path FOLDER =
            Path.of("integration-tests/benchmark/target/stage").toAbsolutePath();
    static final String PASSWORD = "benchmark";
    static final String BASIC = "Basic " + Base64.getEncoder().encodeToString(("admin:" + PASSWORD).getBytes(UTF_8));
    static final String JVM_FLAGS = "-Xmx128m";

    private static final Pattern FAILED_CALLS =
            Pattern.compile("(?m)^triptych_calls_seconds_count\\{.*outcome=\"(?!ok\").* (\\d+)$");
    private static final String TABLES = """
            limits: {rate-per-minute: 2000000000}
            services:
              shop: {database: "jdbc:sqlite:shop.db", access: {read: public}}
            """;
    private static final String CLASSES = """
              plain: {class: dev.triptych.calculator.PlainCalculator, jar: ../benchmark.jar, access: user}
              jaxws: {class: dev.triptych.calculator.SoapCalculator, jar: ../benchmark.jar, access: public, original-path: /original/soap}
              jaxrs: {class: dev.triptych.calculator.RestCalculator, jar: ../benchmark.jar, access: public, original-path: /original/rest}
              postgres: {database: "%s", access: user}
            """;
    private static final String UPSTREAMS = """
              open: {wsdl: "%1$s", url: "%2$s", access: public, reads: ["add*"], original-path: /passed}
              signed: {wsdl: "%1$s", url: "%2$s", access: public, reads: ["list*"], upstream: {auth: {type: bearer, token: "%3$s"}}}
            """;

    private final Deque<ServerProcess> running = new ConcurrentLinkedDeque<>();
    private final BenchmarkData data;

    /** Serves the library with 1,000 users, the classes and the tables. It is also the upstream. */
    final ServerProcess triptych;

    final ServerProcess onPostgres;
    final ServerProcess gateway;
    final ServerProcess crowded;
    final ServerProcess written;
    final ServerProcess baseline;
    final ServerProcess php;

    BenchmarkServers() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::stopServers));
        emptyFolder();
        data = new BenchmarkData();
        String classes = TABLES + CLASSES.formatted(data.postgres("shop"));
        triptych = keep(withUsers("triptych", classes, BenchmarkData.FEW));
        onPostgres = keep(triptych("on-postgres", classes, "--db", data.postgres("accounts")));
        String upstream = triptych.url("/soap");
        String token = token(triptych);
        gateway = keep(triptych(
                "gateway",
                TABLES
                        + UPSTREAMS.formatted(
                                Path.of("wsdl/library.wsdl").toAbsolutePath(),
                                upstream,
                                token.substring("Bearer ".length()))));
        crowded = keep(withUsers("crowded", TABLES, BenchmarkData.MANY_USERS));
        written = keep(triptych("written", TABLES));
        baseline = keep(baseline(data.postgres("shop"), upstream, token));
        ServerProcess fpm = PhpBaseline.fpm();
        running.push(fpm);
        php = keep(PhpBaseline.nginx(fpm));
    }

    private static void emptyFolder() throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(FOLDER))) {
            files.sorted(Comparator.reverseOrder())
                    .filter(file -> !file.equals(FOLDER))
                    .forEach(file -> file.toFile().delete());
        }
    }

    private static ServerProcess withUsers(String name, String config, int users) {
        try (ServerProcess first = triptych(name, TABLES)) {
            first.awaitAnswer();
        }
        BenchmarkData.addUsers(FOLDER.resolve(name).resolve("triptych.db"), users);
        return triptych(name, config);
    }

    private static ServerProcess triptych(String name, String config, String... more) {
        Path file = Programs.write(FOLDER.resolve(name + ".yaml"), config);
        return new ServerProcess(
                name,
                port -> java(
                        more,
                        "-jar",
                        "server/target/triptych.jar",
                        "serve",
                        "--port",
                        String.valueOf(port),
                        "--data",
                        FOLDER.resolve(name).toString(),
                        "--config",
                        file.toString()));
    }

    private static ServerProcess baseline(String... more) {
        return new ServerProcess(
                "baseline",
                port -> java(
                        more,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.triptych.baseline.Baseline",
                        String.valueOf(port),
                        BenchmarkData.SQLITE));
    }

    private static List<String> java(String[] last, String... arguments) {
        return Stream.of(new String[] {Programs.ofJdk("java"), JVM_FLAGS}, arguments, last)
                .flatMap(Stream::of)
                .toList();
    }

    private ServerProcess keep(ServerProcess server) {
        running.push(server);
        server.awaitAnswer();
        return server;
    }

    static String token(ServerProcess server) {
        return "Bearer " + member("token", server.ask("/rest/login", Map.of(), "username=admin&password=" + PASSWORD));
    }

    static String apiKey(ServerProcess server) {
        return "Bearer "
                + member(
                        "key",
                        server.ask("/rest/api-keys", Map.of("Authorization", BASIC), "user_id=1&name=benchmark"));
    }

    static String member(String name, String json) {
        return json.replaceFirst(".*\"" + name + "\":\"([^\"]+)\".*", "$1");
    }

    private Stream<ServerProcess> ours() {
        return Stream.of(triptych, onPostgres, gateway, crowded, written);
    }

    Map<String, Long> liveHeaps() {
        return ours().collect(Collectors.toMap(
                server -> server.name, ServerProcess::liveHeap, Long::sum, LinkedHashMap::new));
    }

    /** The RPC protocols fail with status 200, which wrk cannot see; Triptych's own metrics do. */
    long failedCalls() {
        return ours().flatMap(server -> FAILED_CALLS
                        .matcher(server.ask("/metrics", Map.of("Authorization", BASIC), null))
                        .results())
                .mapToLong(count -> Long.parseLong(count.group(1)))
                .sum();
    }

    /** Stops every server, then starts each kind again and again, in turn. The baseline comes first. */
    Map<String, List<Duration>> startTimes(int rounds) {
        stopServers();
        String wide = BenchmarkData.wideDatabase();
        Map<String, Supplier<ServerProcess>> kinds = new LinkedHashMap<>();
        kinds.put("Stock CXF", BenchmarkServers::baseline);
        kinds.put("Triptych with one table", () -> triptych("triptych", TABLES));
        kinds.put("Triptych with 500 more tables", () -> triptych("triptych", TABLES, "--publish", "wide=" + wide));
        kinds.put("Triptych's very first start", () -> triptych("new-" + System.nanoTime(), TABLES));
        Map<String, List<Duration>> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            kinds.forEach((title, start) -> {
                try (ServerProcess server = start.get()) {
                    times.computeIfAbsent(title, unused -> new ArrayList<>()).add(server.awaitAnswer());
                }
            });
        }
        return times;
    }

    private void stopServers() {
        for (ServerProcess server = running.poll(); server != null; server = running.poll()) {
            server.close();
        }
    }

    @Override
    public void close() throws IOException {
        stopServers();
        data.close();
    }
}
