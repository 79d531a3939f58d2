package dev.triptych.cli;

import static java.util.Objects.requireNonNullElse;

import dev.triptych.contracts.ContractFolder;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "contracts", description = "Writes every WSDL, OpenAPI and OpenRPC file, with no server running.")
final class ContractsCommand implements Callable<Integer> {
    /** Not the configured port, so that the files are the same wherever they are written. */
    private static final String DEFAULT_ADDRESS = "http://localhost:8080";

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder to write to.")
    Path out = Path.of("");

    @Mixin
    CatalogOptions services = new CatalogOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        return services.read(spec, (settings, loader) -> {
            new ContractFolder(out)
                    .write(loader.surface(), requireNonNullElse(settings.http().publicUrl(), DEFAULT_ADDRESS))
                    .forEach(name -> spec.commandLine().getOut().println(out.resolve(name)));
            return 0;
        });
    }
}
