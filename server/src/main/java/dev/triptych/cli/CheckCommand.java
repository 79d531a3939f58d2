package dev.triptych.cli;

import dev.triptych.catalog.Service;
import dev.triptych.listener.HttpListener;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Checks the configuration and every service, and starts nothing.")
final class CheckCommand implements Callable<Integer> {
    @Mixin
    CatalogOptions services = new CatalogOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        return services.read(spec, (settings, catalog) -> {
            HttpListener.check(settings.http());
            for (Service service : catalog.services()) {
                int count = service.operations().size();
                out.println(service.name() + " v" + service.version() + ": " + count
                        + (count == 1 ? " operation" : " operations"));
            }
            out.println("OK");
            return 0;
        });
    }
}
