package dev.triptych.movein;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.jakarta.rs.json.JacksonJsonProvider;
import com.googlecode.jsonrpc4j.JsonRpcServer;
import io.undertow.Undertow;
import io.undertow.servlet.Servlets;
import io.undertow.servlet.api.DeploymentManager;
import io.undertow.servlet.api.ServletInfo;
import io.undertow.servlet.util.ImmediateInstanceFactory;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.core.Application;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.net.InetSocketAddress;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.jaxrs.JAXRSServerFactoryBean;
import org.apache.cxf.jaxrs.utils.ResourceUtils;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.transport.servlet.CXFNonSpringServlet;

/** The legacy classes on the stock libraries, wired by hand in a real servlet container. It runs until the tests end. */
final class StockServer {
    /** The JAX-WS classes, by the last segment of their addresses. */
    static final Map<String, String> SOAP = Map.of(
            "Ledger", "legacy.soap.LedgerImpl",
            "Rates", "legacy.soap.Rates",
            "Archive", "legacy.soap.Archive",
            "Mirror", "legacy.soap.Mirror",
            "Weather", "legacy.soap.WeatherImpl");

    private static String url;

    private StockServer() {}

    static synchronized String url() {
        if (url == null) {
            try {
                url = start();
            } catch (IOException | ReflectiveOperationException | ServletException failure) {
                throw new AssertionError("The stock server did not start", failure);
            }
        }
        return url;
    }

    private static String start() throws IOException, ReflectiveOperationException, ServletException {
        ClassLoader loader = new URLClassLoader(
                new URL[] {LegacyClasses.JAKARTA.folder().toUri().toURL()}, StockServer.class.getClassLoader());
        Bus bus = BusFactory.newInstance().createBus();
        bus.setExtension(loader, ClassLoader.class);
        CXFNonSpringServlet cxf = new CXFNonSpringServlet();
        cxf.setBus(bus);
        JsonRpcServer rpc = new JsonRpcServer(
                new ObjectMapper(),
                create(loader, "legacy.rpc.CalculatorImpl"),
                loader.loadClass("legacy.rpc.Calculator"));
        DeploymentManager deployment = Servlets.newContainer()
                .addDeployment(Servlets.deployment()
                        .setClassLoader(loader)
                        .setContextPath("/")
                        .setDeploymentName("stock")
                        .addServlets(mapped("/*", cxf), mapped("/calculator", new JsonRpcServlet(rpc))));
        deployment.deploy();
        Undertow server = Undertow.builder()
                .addHttpListener(0, "127.0.0.1")
                .setWorkerOption(org.xnio.Options.THREAD_DAEMON, true)
                .setHandler(deployment.start())
                .build();

        for (Map.Entry<String, String> service : SOAP.entrySet()) {
            new EndpointImpl(bus, create(loader, service.getValue())).publish("/services/" + service.getKey());
        }
        Application shop = (Application) create(loader, "legacy.rest.Shop");
        JAXRSServerFactoryBean rest = ResourceUtils.createApplication(shop, false, false, false, bus);
        rest.setProvider(new JacksonJsonProvider());
        rest.create();

        // Other tests in this process have CXF clients, which must not get this bus.
        BusFactory.setDefaultBus(null);
        BusFactory.setThreadDefaultBus(null);
        server.start();
        return "http://127.0.0.1:"
                + ((InetSocketAddress) server.getListenerInfo().get(0).getAddress()).getPort();
    }

    private static Object create(ClassLoader loader, String name) throws ReflectiveOperationException {
        return loader.loadClass(name).getConstructor().newInstance();
    }

    private static ServletInfo mapped(String path, HttpServlet servlet) {
        return Servlets.servlet(path, servlet.getClass(), new ImmediateInstanceFactory<>(servlet))
                .addMapping(path)
                .setAsyncSupported(true)
                .setLoadOnStartup(1);
    }

    private static final class JsonRpcServlet extends HttpServlet {
        private final transient JsonRpcServer server;

        JsonRpcServlet(JsonRpcServer server) {
            this.server = server;
        }

        /** The method has an overload for portlets, without which a direct call does not compile. */
        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) throws ServletException {
            MethodType type = MethodType.methodType(void.class, HttpServletRequest.class, HttpServletResponse.class);
            try {
                MethodHandles.publicLookup()
                        .findVirtual(JsonRpcServer.class, "handle", type)
                        .invoke(server, request, response);
            } catch (Throwable failure) {
                throw new ServletException(failure);
            }
        }
    }
}
