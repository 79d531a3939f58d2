package dev.triptych.benchmark;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What is measured, and against what. */
final class Workloads {
    static final String ADD = "/rest/add-two-numbers?a=2&b=3";
    private static final String FIVE = "\"result\":5[,}]";
    private static final String JSON_RPC =
            "{\"jsonrpc\":\"2.0\",\"method\":\"addTwoNumbers\",\"params\":[2,3],\"id\":1}";
    private static final String XML_RPC =
            "<?xml version=\"1.0\"?><methodCall><methodName>addTwoNumbers</methodName><params>"
                    + "<param><value><int>2</int></value></param><param><value><int>3</int></value></param></params></methodCall>";
    private static final String FULL_PAGE = "Person 1\\b.*Person 100\\b(?!.*Person).*\\b1000\\b";

    private final Stage stage;

    Workloads(Stage stage) {
        this.stage = stage;
    }

    List<Comparison> comparisons() {
        return Stream.of(adding(), pages(), signingIn(), scale(), writes())
                .flatMap(List::stream)
                .toList();
    }

    private List<Comparison> adding() {
        Node ours = stage.triptych;
        Node stock = stage.baseline;
        Workload bare = Workload.get("the bare handler", stock, "/bare", FIVE);
        Workload rest = Workload.get("Triptych REST", ours, ADD, FIVE);
        String sum = "<a>2</a><b>3</b>";
        return List.of(
                new Comparison("REST addTwoNumbers", rest, Workload.get("stock CXF JAX-RS", stock, ADD, FIVE), 1.5),
                new Comparison(
                        "SOAP addTwoNumbers",
                        Workload.post(
                                "Triptych SOAP",
                                ours,
                                "/soap",
                                envelope("urn:triptych:library:v1", "addTwoNumbers", sum),
                                "<result>5<"),
                        Workload.post(
                                "stock CXF JAX-WS",
                                stock,
                                "/soap",
                                envelope("urn:baseline", "addTwoNumbers", sum),
                                "<result>5<"),
                        1.3),
                new Comparison(
                        "JSON-RPC addTwoNumbers",
                        Workload.post("Triptych JSON-RPC", ours, "/rpc", JSON_RPC, FIVE),
                        Workload.post("stock jsonrpc4j", stock, "/rpc", JSON_RPC, FIVE),
                        1.2),
                new Comparison(
                        "Action addTwoNumbers",
                        Workload.get("Triptych action", ours, "/rpc?action=addTwoNumbers&a=2&b=3", FIVE),
                        bare,
                        0.6),
                new Comparison(
                        "XML-RPC addTwoNumbers",
                        Workload.post("Triptych XML-RPC", ours, "/rpc", XML_RPC, "<double>5<"),
                        bare,
                        0.45),
                new Comparison(
                        "REST addTwoNumbers, beside PHP",
                        rest,
                        Workload.get("PHP-FPM behind nginx", stage.php, ADD, FIVE),
                        0));
    }

    private List<Comparison> pages() {
        String first = "<page>1</page><limit>100</limit>";
        return List.of(
                new Comparison(
                        "REST page of 100 rows",
                        Workload.get(
                                "Triptych REST page", stage.triptych, "/rest/shop/items?page=1&limit=100", FULL_PAGE),
                        Workload.get(
                                "stock CXF JAX-RS with JDBC",
                                stage.baseline,
                                "/rest/items?page=1&limit=100",
                                FULL_PAGE),
                        1.5),
                new Comparison(
                        "SOAP page of 100 rows",
                        Workload.post(
                                "Triptych SOAP page",
                                stage.triptych,
                                "/soap/shop",
                                envelope("urn:triptych:shop:v1", "listItems", first),
                                FULL_PAGE),
                        Workload.post(
                                "stock CXF JAX-WS with JDBC",
                                stage.baseline,
                                "/soap",
                                envelope("urn:baseline", "listItems", first),
                                FULL_PAGE),
                        1.5));
    }

    private List<Comparison> signingIn() {
        String person = "\"name\":\"Person 500\"";
        Workload open = Workload.get("the same row, public", stage.triptych, "/rest/shop/people/500", person);
        return List.of(
                new Comparison(
                        "getUser with a token",
                        Workload.get("Triptych with a token", stage.triptych, "/rest/users/500", person)
                                .authorized(Stage.token(stage.triptych)),
                        open,
                        0.8),
                new Comparison(
                        "getUser with repeated Basic",
                        Workload.get("Triptych with Basic", stage.triptych, "/rest/users/500", person)
                                .authorized(Stage.BASIC),
                        open,
                        0.8));
    }

    private List<Comparison> scale() {
        Map<Integer, Workload> reads = new HashMap<>();
        Map<Integer, Workload> lists = new HashMap<>();
        Map.of(Stage.FEW, stage.triptych, Stage.MANY, stage.crowded).forEach((users, node) -> {
            String size = String.format(Locale.ROOT, " at %,d users", users);
            reads.put(
                    users,
                    Workload.get("getUser" + size, node, "/rest/users/{id}", "\"Person " + users + "\"")
                            .amongIds(users)
                            .authorized(Stage.token(node)));
            lists.put(
                    users,
                    Workload.get("the first page" + size, node, "/rest/users", "\"total_count\":" + users + ",")
                            .authorized(Stage.token(node)));
        });
        return List.of(
                new Comparison(
                        "getUser by random id at 1,000,000 users",
                        requireNonNull(reads.get(Stage.MANY)),
                        reads.get(Stage.FEW),
                        0.8),
                new Comparison(
                        "First page at 1,000,000 users",
                        requireNonNull(lists.get(Stage.MANY)),
                        lists.get(Stage.FEW),
                        0.5));
    }

    private List<Comparison> writes() {
        Workload create = Workload.post(
                        "createUser", stage.written, "/rest/users", "{\"name\":\"Written\"}", "\"name\":\"Written\"")
                .authorized(Stage.token(stage.written));
        return List.of(
                new Comparison("Durable writes, 1 client", create.over(1), null, 0),
                new Comparison("Durable writes, 32 clients", create, null, 0));
    }

    private static String envelope(String namespace, String operation, String parameters) {
        return "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\"><s:Body><m:%2$s xmlns:m=\"%1$s\">%3$s</m:%2$s></s:Body></s:Envelope>"
                .formatted(namespace, operation, parameters);
    }
}
