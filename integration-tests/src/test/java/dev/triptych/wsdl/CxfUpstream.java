package dev.triptych.wsdl;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.undertow.Handlers;
import io.undertow.Undertow;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import io.undertow.util.Headers;
import jakarta.jws.Oneway;
import jakarta.jws.WebParam;
import jakarta.jws.WebService;
import jakarta.jws.soap.SOAPBinding;
import jakarta.servlet.ServletException;
import jakarta.xml.ws.Holder;
import jakarta.xml.ws.WebFault;
import jakarta.xml.ws.soap.MTOM;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.transport.servlet.CXFNonSpringServlet;

/** Stock CXF on a free loopback port, with one service in each style. At {@code /echo} it answers with the request. */
public final class CxfUpstream implements AutoCloseable {
    final List<String> echoed = new CopyOnWriteArrayList<>();

    private final Bus bus = BusFactory.newInstance().createBus();
    private final Undertow server;

    public static class Line {
        public String sku;
        public BigDecimal price;
        public List<String> tags = new ArrayList<>();
    }

    @WebFault(name = "SoldOut")
    public static class SoldOut extends Exception {
        private final Line line;

        SoldOut(Line line) {
            super("It is sold out");
            this.line = line;
        }

        public Line getFaultInfo() {
            return line;
        }
    }

    @MTOM
    @WebService(targetNamespace = "urn:wrapped")
    public static class Wrapped {
        public List<Line> order(
                @WebParam(name = "lines") List<Line> lines,
                @WebParam(name = "count", mode = WebParam.Mode.OUT) Holder<Integer> count)
                throws SoldOut {
            if (lines.get(0).sku.equals("gone")) {
                throw new SoldOut(lines.get(0));
            }
            count.value = lines.size();
            return lines;
        }

        public byte[] download(@WebParam(name = "size") int size) {
            byte[] bytes = new byte[size];
            new Random(1).nextBytes(bytes);
            return bytes;
        }

        public void crash() {
            throw new IllegalStateException("table ORDERS is locked");
        }

        @Oneway
        public void ping() {}
    }

    @WebService(targetNamespace = "urn:bare")
    @SOAPBinding(parameterStyle = SOAPBinding.ParameterStyle.BARE)
    public static class Bare {
        public Line check(@WebParam(name = "line") Line line, @WebParam(name = "Tenant", header = true) String tenant) {
            line.tags.add(tenant);
            return line;
        }
    }

    @WebService(targetNamespace = "urn:rpc")
    @SOAPBinding(style = SOAPBinding.Style.RPC)
    public static class Rpc {
        public String[] repeat(@WebParam(name = "text") String text, @WebParam(name = "times") int times) {
            return Collections.nCopies(times, text).toArray(String[]::new);
        }
    }

    CxfUpstream() throws ServletException {
        CXFNonSpringServlet servlet = new CXFNonSpringServlet();
        servlet.setBus(bus);
        DeploymentManager deployment = Servlets.newContainer()
                .addDeployment(Servlets.deployment()
                        .setClassLoader(CxfUpstream.class.getClassLoader())
                        .setContextPath("/")
                        .setDeploymentName("upstream")
                        .addServlet(Servlets.servlet(
                                        "cxf", CXFNonSpringServlet.class, new ImmediateInstanceFactory<>(servlet))
                                .addMapping("/*")
                                .setLoadOnStartup(1)));
        deployment.deploy();
        server = Undertow.builder()
                .addHttpListener(0, "127.0.0.1")
                .setHandler(Handlers.path(deployment.start())
                        .addExactPath(
                                "/echo",
                                exchange -> exchange.getRequestReceiver().receiveFullBytes((done, bytes) -> {
                                    echoed.add(new String(bytes, UTF_8));
                                    done.getResponseHeaders().put(Headers.CONTENT_TYPE, "text/xml");
                                    done.getResponseSender().send(ByteBuffer.wrap(bytes));
                                })))
                .build();
        new EndpointImpl(bus, new Wrapped()).publish("/wrapped");
        new EndpointImpl(bus, new Bare()).publish("/bare");
        new EndpointImpl(bus, new Rpc()).publish("/rpc");
        server.start();
    }

    String url() {
        return "http://127.0.0.1:"
                + ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
    }

    @Override
    public void close() {
        server.stop();
        bus.shutdown(true);
    }
}
