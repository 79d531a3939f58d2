package dev.triptych.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What is measured, and against what. */
final class Workloads {
    static final String ADD = "/rest/add-two-numbers?a=2&b=3";

    private static final String FIVE = "\"result\":5[,}]";
    private static final String SUM = "<a>2</a><b>3</b>";
    private static final String XML_RPC =
            "<?xml version=\"1.0\"?><methodCall><methodName>addTwoNumbers</methodName><params>"
                    + "<param><value><int>2</int></value></param><param><value><int>3</int></value></param></params></methodCall>";
    private static final String FULL_PAGE = "Person 2\\b.*Person 100\\b(?!.*Person).*\\b1000\\b";
    private static final String HUNDRED_ROWS = "^(?:(?>.*?Person \\d)){100}(?!.*Person \\d)";
    private static final String LIBRARY = "urn:triptych:library:v1";
    private static final int BATCH_ROWS = 1000;

    private final BenchmarkServers servers;
    private final ServerProcess ours;
    private final ServerProcess stock;
    private final String token;
    private final Workload stockRest;
    private final Workload stockSoap;
    private final Workload stockJsonRpc;
    private final Workload librarySoap;

    Workloads(BenchmarkServers servers) {
        this.servers = servers;
        this.ours = servers.triptych;
        this.stock = servers.baseline;
        this.token = BenchmarkServers.token(ours);
        this.stockRest = Workload.get("stock CXF JAX-RS", stock, ADD, FIVE);
        this.stockSoap = soapSum("stock CXF JAX-WS", stock, "/soap", "urn:baseline", "addTwoNumbers");
        this.stockJsonRpc = jsonRpcSum("stock jsonrpc4j", stock, "getSum");
        this.librarySoap = soapSum("calling the upstream directly", ours, "/soap", LIBRARY, "addTwoNumbers");
    }

    List<Comparison> comparisons() {
        return Stream.of(plainClass(), library(), originalPaths(), gateway(), pages(), largeTables(), users())
                .flatMap(List::stream)
                .toList();
    }

    private List<Comparison> plainClass() {
        String path = "/rest/plain/sum?a=2&b=3";
        Workload rest = Workload.get("accounts in SQLite", ours, path, FIVE).authorized(token);
        return List.of(
                new Comparison("A plain class with a token, REST", rest, stockRest),
                new Comparison(
                        "A plain class with an API key, REST",
                        Workload.get("API key", ours, path, FIVE).authorized(BenchmarkServers.apiKey(ours)),
                        stockRest),
                new Comparison(
                        "A plain class with a token, SOAP",
                        soapSum("plain SOAP", ours, "/soap/plain", "urn:triptych:plain:v1", "getSum")
                                .authorized(token),
                        stockSoap),
                new Comparison(
                        "A plain class with a token, JSON-RPC",
                        jsonRpcSum("plain JSON-RPC", ours, "plain.getSum").authorized(token),
                        stockJsonRpc),
                new Comparison(
                        "A plain class with a token, REST, accounts in PostgreSQL",
                        Workload.get("accounts in PostgreSQL", servers.onPostgres, path, FIVE)
                                .authorized(BenchmarkServers.token(servers.onPostgres)),
                        rest));
    }

    private List<Comparison> library() {
        Workload bare = Workload.get("a bare Undertow handler", stock, "/bare", FIVE);
        Workload rest = Workload.get("library REST", ours, ADD, FIVE);
        return List.of(
                new Comparison("Anonymous addTwoNumbers, REST", rest, stockRest),
                new Comparison("Anonymous addTwoNumbers, SOAP", librarySoap, stockSoap),
                new Comparison(
                        "Anonymous addTwoNumbers, JSON-RPC",
                        jsonRpcSum("library JSON-RPC", ours, "addTwoNumbers"),
                        stockJsonRpc),
                new Comparison(
                        "Anonymous addTwoNumbers, action",
                        Workload.get("library action", ours, "/rpc?action=addTwoNumbers&a=2&b=3", FIVE),
                        bare),
                new Comparison(
                        "Anonymous addTwoNumbers, XML-RPC",
                        Workload.post("library XML-RPC", ours, "/rpc", XML_RPC, "<double>5<"),
                        bare),
                new Comparison(
                        "Anonymous addTwoNumbers, REST",
                        rest,
                        Workload.get("PHP-FPM behind nginx", servers.php, ADD, FIVE)));
    }

    private List<Comparison> originalPaths() {
        return List.of(
                new Comparison(
                        "A JAX-RS class at its original path",
                        Workload.get("original REST", ours, "/original" + ADD, FIVE),
                        stockRest),
                new Comparison(
                        "A JAX-WS class at its original path",
                        soapSum("original SOAP", ours, "/original/soap", "urn:baseline", "addTwoNumbers"),
                        stockSoap));
    }

    private List<Comparison> gateway() {
        String byHand = "CXF JAX-RS with a generated client";
        return List.of(
                new Comparison(
                        "SOAP passed through to an upstream",
                        soapSum("passed through", servers.gateway, "/passed", LIBRARY, "addTwoNumbers"),
                        librarySoap),
                new Comparison(
                        "REST to a SOAP upstream, small",
                        Workload.get("translated", servers.gateway, "/rest/open/add-two-numbers?a=2&b=3", FIVE),
                        Workload.get(byHand, stock, "/gateway/add-two-numbers?a=2&b=3", FIVE)),
                new Comparison(
                        "REST to a SOAP upstream, 100 rows",
                        Workload.get(
                                "translated page", servers.gateway, "/rest/signed/list-users?limit=100", FULL_PAGE),
                        Workload.get(byHand, stock, "/gateway/list-users?limit=100", FULL_PAGE)));
    }

    private List<Comparison> pages() {
        String query = "/items?page=1&limit=100";
        String first = "<page>1</page><limit>100</limit>";
        String byHand = "CXF JAX-RS with JDBC";
        return List.of(
                new Comparison(
                        "100 rows from PostgreSQL with a token, REST",
                        Workload.get("PostgreSQL page", ours, "/rest/postgres" + query, FULL_PAGE)
                                .authorized(token),
                        Workload.get(byHand, stock, "/postgres" + query, FULL_PAGE)),
                new Comparison(
                        "100 rows from SQLite, REST",
                        Workload.get("SQLite page", ours, "/rest/shop" + query, FULL_PAGE),
                        Workload.get(byHand, stock, "/sqlite" + query, FULL_PAGE)),
                new Comparison(
                        "100 rows from SQLite, SOAP",
                        Workload.post(
                                "SQLite SOAP page",
                                ours,
                                "/soap/shop",
                                envelope("urn:triptych:shop:v1", "listItems", first),
                                FULL_PAGE),
                        Workload.post(
                                "CXF JAX-WS with JDBC",
                                stock,
                                "/sqlite-soap",
                                envelope("urn:baseline", "listItems", first),
                                FULL_PAGE)));
    }

    private List<Comparison> largeTables() {
        String rows = IntStream.rangeClosed(1, BATCH_ROWS)
                .mapToObj(i ->
                        "{\"name\":\"Person %1$s\",\"email\":\"person%1$s@example.org\",\"house\":\"House %2$s\",\"age\":%3$s}"
                                .formatted(i, i % 100, i % 90))
                .collect(joining(",", "[", "]"));
        return List.of(
                queryPage("by key, halfway", "id", table -> "id>" + table / 2),
                queryPage("by an indexed column, halfway", "score", table -> "score>" + table / 4),
                queryPage("by an indexed column, among its nulls", "score", table -> ""),
                new Comparison(
                        "A batch of 1,000 rows into PostgreSQL, 1 client",
                        Workload.post("batch", ours, "/rest/postgres/loaded:batch", rows, "Person 1000")
                                .authorized(token)
                                .over(1),
                        Workload.post("a JDBC batch", stock, "/postgres/batch", "", "^1000$")
                                .over(1)));
    }

    /** The second page of a search, so that the request holds a cursor that lies where the search begins. */
    private Comparison queryPage(String title, String sort, IntFunction<String> search) {
        BiFunction<String, Integer, Workload> page = (table, rows) -> {
            String path = "/rest/postgres/" + table + ":query?limit=100&sort=" + sort + "&search="
                    + URLEncoder.encode(search.apply(rows), UTF_8);
            String after = BenchmarkServers.member("next", ours.ask(path, Map.of("Authorization", token), null));
            return Workload.get(
                            String.format(Locale.ROOT, "the same at %,d rows", rows),
                            ours,
                            path + "&after=" + after,
                            HUNDRED_ROWS)
                    .authorized(token)
                    .over(1);
        };
        return new Comparison(
                "A page of query at 2,000,000 rows, " + title + ", 1 client",
                page.apply("large", BenchmarkData.MANY_ROWS),
                page.apply("small", BenchmarkData.FEW));
    }

    private List<Comparison> users() {
        Workload create = Workload.post(
                        "the same with 1 client",
                        servers.written,
                        "/rest/users",
                        "{\"name\":\"Written\"}",
                        "\"name\":\"Written\"")
                .authorized(BenchmarkServers.token(servers.written));
        return List.of(
                new Comparison(
                        "getUser by random id at 1,000,000 users",
                        randomUser(servers.crowded, BenchmarkData.MANY_USERS),
                        randomUser(ours, BenchmarkData.FEW)),
                new Comparison("Durable createUser on SQLite, 32 clients", create, create.over(1)));
    }

    private static Workload randomUser(ServerProcess server, int users) {
        return Workload.get(
                        String.format(Locale.ROOT, "the same at %,d users", users),
                        server,
                        "/rest/users/{id}",
                        "\"Person " + users + "\"")
                .amongIds(users)
                .authorized(BenchmarkServers.token(server));
    }

    private static Workload soapSum(
            String name, ServerProcess server, String path, String namespace, String operation) {
        return Workload.post(name, server, path, envelope(namespace, operation, SUM), "<result>5<");
    }

    private static Workload jsonRpcSum(String name, ServerProcess server, String method) {
        return Workload.post(
                name,
                server,
                "/rpc",
                "{\"jsonrpc\":\"2.0\",\"method\":\"" + method + "\",\"params\":[2,3],\"id\":1}",
                FIVE);
    }

    /** The parameters are in the service's namespace for Triptych, and in none for JAX-WS, as each WSDL says. */
    private static String envelope(String namespace, String operation, String parameters) {
        String qualified = namespace.startsWith("urn:triptych") ? " xmlns=\"" + namespace + "\"" : "";
        return "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body><m:%2$s xmlns:m=\"%1$s\"%4$s>%3$s</m:%2$s></s:Body></s:Envelope>"
                .formatted(namespace, operation, parameters, qualified);
    }
}
