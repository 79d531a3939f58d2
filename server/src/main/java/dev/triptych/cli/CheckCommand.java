package dev.triptych.cli;

import dev.triptych.catalog.Service;
import dev.triptych.listener.HttpListener;
import dev.triptych.server.LoadedService;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Checks the configuration and every service, and starts nothing.")
final class CheckCommand implements Callable<Integer> {
    @Option(
            names = "--list",
            description = "Also prints each operation with its routes and access, and each thing left out.")
    boolean list;

    @Mixin
    CatalogOptions services = new CatalogOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        return services.read(spec, (settings, loader) -> {
            HttpListener.check(settings.http());
            for (LoadedService loaded : loader.services()) {
                Service service = loaded.service();
                int count = service.operations().size();
                out.println(service.name() + " v" + service.version() + ": " + count
                        + (count == 1 ? " operation" : " operations"));
                if (list) {
                    ServiceListing.print(loaded, out);
                }
            }
            out.println("OK");
            return 0;
        });
    }
}
