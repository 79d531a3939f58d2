package dev.triptych.baseline;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider;
import com.googlecode.jsonrpc4j.JsonRpcBasicServer;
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

/** Serves the baselines. Its arguments are a port and the address of a database with the table {@code items}. */
public final class Baseline {
    private Baseline() {}

    public static void main(String[] arguments) throws ServletException {
        Shop shop = new Shop(arguments[1]);
        HttpHandler bare = exchange -> {
            exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, "application/json");
            exchange.getResponseSender().send("{\"result\":5}");
        };
        Undertow.builder()
                .addHttpListener(Integer.parseInt(arguments[0]), "127.0.0.1")
                .setHandler(Handlers.path(cxf(shop)).addExactPath("/bare", bare).addExactPath("/rpc", jsonRpc(shop)))
                .build()
                .start();
    }

    private static HttpHandler cxf(Shop shop) throws ServletException {
        Bus bus = BusFactory.getDefaultBus();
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
        HttpHandler handler = deployment.start();

        new EndpointImpl(bus, shop).publish("/soap");
        JAXRSServerFactoryBean rest = new JAXRSServerFactoryBean();
        rest.setBus(bus);
        rest.setAddress("/rest");
        rest.setServiceBean(shop);
        rest.setProvider(new JacksonJsonProvider());
        rest.create();
        return handler;
    }

    /** The reply is buffered and sent with its length, which is quicker than the flush that jsonrpc4j would cause. */
    private static HttpHandler jsonRpc(Shop shop) {
        JsonRpcBasicServer server = new JsonRpcBasicServer(new ObjectMapper(), shop, Shop.class);
        return new BlockingHandler(exchange -> {
            ByteArrayOutputStream reply = new ByteArrayOutputStream();
            server.handleRequest(exchange.getInputStream(), reply);
            exchange.getResponseHeaders().put(Headers.CONTENT_TYPE, "application/json");
            exchange.getResponseSender().send(ByteBuffer.wrap(reply.toByteArray()));
        });
    }
}
