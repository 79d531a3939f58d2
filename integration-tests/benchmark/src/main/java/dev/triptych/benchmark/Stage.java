package dev.triptych.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The servers under test, and their data. */
final class Stage implements AutoCloseable {
    static final Path FOLDER =
            Path.of("integration-tests/benchmark/target/stage").toAbsolutePath();
    static final String PASSWORD = "benchmark";
    static final String BASIC = "Basic " + Base64.getEncoder().encodeToString(("admin:" + PASSWORD).getBytes(UTF_8));
    static final String JVM_FLAGS = "-Xmx128m";
    static final int FEW = 1000;
    static final int MANY = 1_000_000;
    private static final String SHOP = "jdbc:sqlite:" + FOLDER.resolve("shop.db");
    private static final Pattern FAILED_CALLS =
            Pattern.compile("(?m)^triptych_calls_seconds_count\\{.*outcome=\"(?!ok\").* (\\d+)$");

    private final Deque<Node> running = new ConcurrentLinkedDeque<>();
    final Node triptych;
    final Node crowded;
    final Node written;
    final Node baseline;
    final Node php;

    Stage() throws IOException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        prepareFolder();
        triptych = keep(withUsers("triptych", FEW));
        crowded = keep(withUsers("crowded", MANY));
        written = keep(triptych("written"));
        baseline = keep(baseline());
        Node fpm = Php.fpm();
        running.push(fpm);
        php = keep(Php.nginx(fpm));
    }

    private static void prepareFolder() throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(FOLDER))) {
            files.sorted(Comparator.reverseOrder())
                    .filter(file -> !file.equals(FOLDER))
                    .forEach(file -> file.toFile().delete());
        }
        execute(
                SHOP,
                "pragma journal_mode = wal",
                "create table items (id integer primary key, name text not null, email text not null, house text not null, age integer not null)",
                "create table people (id integer primary key, name text not null, username text, email text, house text, age integer, role text not null)",
                people("items (id, name, email, house, age)", 1, FEW, ""),
                people("people (id, name, email, house, age, role)", 1, FEW, ", 'user'"));
        Programs.write(FOLDER.resolve("triptych.yaml"), """
                limits: {rate-per-minute: 2000000000}
                services:
                  shop: {database: "jdbc:sqlite:shop.db", access: {read: public}}
                """);
    }

    private static String people(String into, int first, int last, String more) {
        return "insert into " + into + " with recursive n(i) as (select " + first
                + " union all select i + 1 from n where i < " + last + ")"
                + " select i, 'Person ' || i, 'person' || i || '@example.org', 'House ' || (i % 100), i % 90" + more
                + " from n";
    }

    private static void execute(String database, String... statements) {
        try (Connection connection = DriverManager.getConnection(database);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Node withUsers(String name, int users) {
        try (Node first = triptych(name)) {
            first.awaitAnswer();
        }
        execute(
                "jdbc:sqlite:" + FOLDER.resolve(name).resolve("triptych.db"),
                people(
                        "triptych_users (id, name, email, house, age, email_key)",
                        2,
                        users,
                        ", 'person' || i || '@example.org'"));
        return triptych(name);
    }

    private static Node triptych(String name, String... more) {
        return new Node(
                name,
                port -> Stream.concat(
                                Stream.of(
                                        Programs.ofJdk("java"),
                                        JVM_FLAGS,
                                        "-jar",
                                        "server/target/triptych.jar",
                                        "serve",
                                        "--port",
                                        String.valueOf(port),
                                        "--data",
                                        FOLDER.resolve(name).toString(),
                                        "--config",
                                        FOLDER.resolve("triptych.yaml").toString()),
                                Stream.of(more))
                        .toList());
    }

    private static Node baseline() {
        return new Node(
                "baseline",
                port -> List.of(
                        Programs.ofJdk("java"),
                        JVM_FLAGS,
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.triptych.baseline.Baseline",
                        String.valueOf(port),
                        SHOP));
    }

    private Node keep(Node node) {
        running.push(node);
        node.awaitAnswer();
        return node;
    }

    static String token(Node node) {
        String answer = node.ask("/rest/login", Map.of(), "username=admin&password=" + PASSWORD);
        return "Bearer " + answer.replaceFirst(".*\"token\":\"([^\"]+)\".*", "$1");
    }

    Map<String, Long> liveHeaps() {
        return Stream.of(triptych, crowded, written)
                .collect(Collectors.toMap(node -> node.name, Node::liveHeap, Long::sum, LinkedHashMap::new));
    }

    /** The RPC protocols fail with status 200, which wrk cannot see; Triptych's own metrics do. */
    long failedCalls() {
        return Stream.of(triptych, crowded, written)
                .flatMap(node -> FAILED_CALLS
                        .matcher(node.ask("/metrics", Map.of("Authorization", BASIC), null))
                        .results())
                .mapToLong(count -> Long.parseLong(count.group(1)))
                .sum();
    }

    /** Stops every server, then starts each kind again and again, in turn. The baseline comes first. */
    Map<String, List<Duration>> startTimes(int rounds) {
        close();
        String wide = "jdbc:sqlite:" + FOLDER.resolve("wide.db");
        execute(
                wide,
                IntStream.range(0, 500)
                        .mapToObj(i -> "create table t" + i
                                + " (id integer primary key, name text not null, price numeric(10, 2), made datetime, parent integer references t"
                                + i / 2 + " (id))")
                        .toArray(String[]::new));
        Map<String, Supplier<Node>> kinds = new LinkedHashMap<>();
        kinds.put("Stock CXF", Stage::baseline);
        kinds.put("Triptych", () -> triptych("triptych"));
        kinds.put("Triptych with 500 tables", () -> triptych("triptych", "--publish", "wide=" + wide));
        kinds.put("Triptych's very first start", () -> triptych("new-" + System.nanoTime()));
        Map<String, List<Duration>> times = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            kinds.forEach((title, start) -> {
                try (Node node = start.get()) {
                    times.computeIfAbsent(title, unused -> new ArrayList<>()).add(node.awaitAnswer());
                }
            });
        }
        return times;
    }

    @Override
    public void close() {
        for (Node node = running.poll(); node != null; node = running.poll()) {
            node.close();
        }
    }
}
