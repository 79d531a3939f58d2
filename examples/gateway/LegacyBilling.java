import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Stands for a SOAP service that nobody can change. It speaks billing.wsdl and wants the key in BILLING_KEY. It prints
 * its port, and ends with the process whose id is its argument.
 */
public final class LegacyBilling {
    private static final String NAMESPACE = "urn:example:billing";
    private static final Map<Integer, String> INVOICES = Map.of(
            1, "<Customer>Ann</Customer><Total>19.90</Total><Paid>%s</Paid><Items><string>Tea</string></Items>",
            2, "<Customer>Bob</Customer><Total>7.00</Total><Paid>%s</Paid><Items><string>Ink</string><string>Pen</string></Items>");

    private final Set<Integer> paid = new HashSet<>();

    public static void main(String[] arguments) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/Billing.asmx", new LegacyBilling()::serve);
        server.start();
        ProcessHandle.of(Long.parseLong(arguments[0])).orElseThrow().onExit().thenRun(() -> System.exit(0));
        System.out.println(server.getAddress().getPort());
    }

    private void serve(HttpExchange exchange) throws IOException {
        String body;
        try {
            DocumentBuilderFactory parser = DocumentBuilderFactory.newDefaultNSInstance();
            parser.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            body = answer(parser.newDocumentBuilder().parse(exchange.getRequestBody()));
        } catch (SAXException | ParserConfigurationException | NumberFormatException unreadable) {
            body = fault("Client", "The request cannot be read", "");
        }
        byte[] reply = ("<s:Envelope xmlns:s='http://schemas.xmlsoap.org/soap/envelope/'><s:Body>" + body + "</s:Body></s:Envelope>")
                .getBytes(UTF_8);
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", "text/xml; charset=utf-8");
            exchange.sendResponseHeaders(body.startsWith("<s:Fault>") ? 500 : 200, reply.length);
            exchange.getResponseBody().write(reply);
        }
    }

    private String answer(Document request) {
        if (!textOf(request, "Key").equals(System.getenv("BILLING_KEY"))) {
            return fault("Server", "Wrong key", "");
        }
        int number = Integer.parseInt(textOf(request, "number"));
        if (!INVOICES.containsKey(number)) {
            String detail = "<NoSuchInvoice xmlns='%s'><number>%s</number></NoSuchInvoice>".formatted(NAMESPACE, number);
            return fault("Client", "There is no such invoice", detail);
        }
        String operation = "GetInvoice";
        if (request.getElementsByTagNameNS(NAMESPACE, "PayInvoice").getLength() > 0) {
            operation = "PayInvoice";
            paid.add(number);
        }
        return "<%1$sResponse xmlns='%2$s'><Result number='%3$s'>%4$s</Result></%1$sResponse>"
                .formatted(operation, NAMESPACE, number, INVOICES.get(number).formatted(paid.contains(number)));
    }

    private static String textOf(Document request, String name) {
        Node element = request.getElementsByTagNameNS(NAMESPACE, name).item(0);
        return element == null ? "" : element.getTextContent();
    }

    private static String fault(String code, String text, String detail) {
        return "<s:Fault><faultcode>s:%s</faultcode><faultstring>%s</faultstring><detail>%s</detail></s:Fault>".formatted(code, text, detail);
    }
}
