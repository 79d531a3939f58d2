package dev.triptych.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.triptych.api.ServiceException;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.catalog.Service;
import dev.triptych.server.Gateway;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Starts the server, and runs until it is stopped.", sortOptions = false)
final class ServeCommand implements Callable<Integer> {
    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: 127.0.0.1; 0.0.0.0 for all).")
    @Nullable
    String host;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on (default: 8080; 0 for any free one).")
    @Nullable
    String port;

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    PublishOption publish = new PublishOption();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws InterruptedException {
        Map<String, @Nullable String> flags = publish.addTo(storage.flags());
        flags.put("host", host);
        flags.put("port", port);

        PrintWriter out = spec.commandLine().getOut();
        Gateway gateway = new Gateway(
                () -> config.read(flags),
                out::println,
                lines -> out.append(lines).flush());
        Runtime.getRuntime().addShutdownHook(new Thread(gateway::close, "triptych-shutdown"));
        HangupSignal.onEach(() -> reload(gateway));
        out.println(banner(gateway));
        Thread.currentThread().join();
        return 0;
    }

    private static void reload(Gateway gateway) {
        try {
            gateway.reload(false);
        } catch (ServiceException logged) {
            // A signal has nobody to answer; the reasons are in the log.
        }
    }

    private static String banner(Gateway gateway) {
        String base = requireNonNullElse(
                gateway.settings().http().publicUrl(),
                gateway.url().replace("//0.0.0.0:", "//localhost:").replace("//[::]:", "//localhost:"));
        String services = gateway.catalog().services().stream()
                .map(service -> service.name() + (service.version() == 1 ? "" : " v" + service.version()))
                .collect(joining(", "));
        return """
                Triptych is listening on %1$s
                  Services  %3$s
                  Explorer  %2$s/explorer
                  REST      %2$s/rest   contract: /openapi.json, /docs
                  SOAP      %2$s/soap   contract: /soap?wsdl
                  RPC       %2$s/rpc    contract: /openrpc.json
                Try: curl '%2$s/rest%4$s'""".formatted(gateway.url(), base, services, firstCall(gateway.catalog()));
    }

    /** The library's sample call, if a stranger can make it. */
    private static String firstCall(Catalog catalog) {
        PublishedOperation sample = catalog.oldest().find(Service.LIBRARY + ".addTwoNumbers");
        boolean isOpen = sample != null
                && sample.operation().isOn(Protocol.REST)
                && !sample.operation().access().signedIn();
        return isOpen ? requireNonNull(sample).publicPath() + "?a=2&b=3" : "";
    }
}
