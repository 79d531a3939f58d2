package dev.triptych.baseline;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider;
import com.googlecode.jsonrpc4j.JsonRpcBasicServer;
import dev.triptych.calculator.PlainCalculator;
import dev.triptych.calculator.RestCalculator;
import dev.triptych.calculator.SoapCalculator;
import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.server.HttpHandler;
import io.undertow.server.handlers.BlockingHandler;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import io.undertow.util.Headers;
import jakarta.servlet.ServletException;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.jaxrs.JAXRSServerFactoryBean;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.transport.servlet.CXFNonSpringServlet;

/**
 * Serves the baselines. Its arguments are a port and the address of a SQLite database with the table {@code items}. Three
 * more may follow: the address of such a PostgreSQL database, that of a SOAP upstream, and the credentials for it.
 */
public final class Baseline {
    private Baseline() {}

    public static void main(String[] arguments) throws ServletException {
        Bus bus = BusFactory.getDefaultBus();
        HttpHandler cxf = servlet(bus);
        ItemStore items = new ItemStore(arguments[1]);
        new EndpointImpl(bus, new SoapCalculator()).publish("/soap");
        publishRest(bus, "/rest", new RestCalculator());
        if (arguments.length > 2) {
            new EndpointImpl(bus, items).publish("/sqlite-soap");
            publishRest(bus, "/sqlite", items);
            publishRest(bus, "/postgres", new ItemStore(arguments[2]));
            publishRest(bus, "/gateway", new HandWrittenGateway(arguments[3], arguments[4]));
        }
        HttpHandler bare = exchange -> {
            exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, "application/json");
            exchange.getResponseSender().send("{\"result\":5}");
        };
        Undertow.builder()
                .addHttpListener(Integer.parseInt(arguments[0]), "127.0.0.1")
                .setHandler(Handlers.path(cxf).addExactPath("/bare", bare).addExactPath("/rpc", jsonRpc()))
                .build()
                .start();
    }

    private static HttpHandler servlet(Bus bus) throws ServletException {
        CXFNonSpringServlet servlet = new CXFNonSpringServlet();
        servlet.setBus(bus);
        DeploymentManager deployment = Servlets.defaultContainer()
                .addDeployment(Servlets.deployment()
                        .setClassLoader(Baseline.class.getClassLoader())
                        .setContextPath("/")
                        .setDeploymentName("baseline")
                        .addServlet(Servlets.servlet(
                                        "cxf", CXFNonSpringServlet.class, new ImmediateInstanceFactory<>(servlet))
                                .addMapping("/*")
                                .setLoadOnStartup(1)));
        deployment.deploy();
        return deployment.start();
    }

    private static void publishRest(Bus bus, String address, Object resource) {
        JAXRSServerFactoryBean rest = new JAXRSServerFactoryBean();
        rest.setBus(bus);
        rest.setAddress(address);
        rest.setServiceBean(resource);
        rest.setProvider(new JacksonJsonProvider());
        rest.create();
    }

    /** The reply is buffered and sent with its length, which is quicker than the flush that jsonrpc4j would cause. */
    private static HttpHandler jsonRpc() {
        JsonRpcBasicServer server =
                new JsonRpcBasicServer(new ObjectMapper(), new PlainCalculator(), PlainCalculator.class);
        return new BlockingHandler(exchange -> {
            ByteArrayOutputStream reply = new ByteArrayOutputStream();
            server.handleRequest(exchange.getInputStream(), reply);
            exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, "application/json");
            exchange.getResponseSender().send(ByteBuffer.wrap(reply.toByteArray()));
        });
    }
}
