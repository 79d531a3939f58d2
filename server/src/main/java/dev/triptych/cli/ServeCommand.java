package dev.triptych.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.triptych.config.ServerSettings;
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
        ServerSettings settings = config.read(flags);
        PrintWriter out = spec.commandLine().getOut();
        Gateway gateway =
                new Gateway(settings, out::println, lines -> out.append(lines).flush());
        Runtime.getRuntime().addShutdownHook(new Thread(gateway::close, "triptych-shutdown"));
        out.println(banner(gateway, settings));
        Thread.currentThread().join();
        return 0;
    }

    private static String banner(Gateway gateway, ServerSettings settings) {
        String base = requireNonNullElse(
                settings.http().publicUrl(),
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
                Try: curl '%2$s/rest/add-two-numbers?a=2&b=3'""".formatted(gateway.url(), base, services);
    }
}
