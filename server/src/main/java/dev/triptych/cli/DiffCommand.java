package dev.triptych.cli;

import dev.triptych.contracts.ContractChange;
import dev.triptych.contracts.ContractFolder;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "diff", description = "Exits with 1 if today's contracts would break a client of those in DIR.")
final class DiffCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "A folder that 'triptych contracts' wrote.")
    Path folder = Path.of("");

    @Mixin
    CatalogOptions services = new CatalogOptions();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        List<ContractChange> changes =
                services.read(spec, (settings, loader) -> new ContractFolder(folder).changesTo(loader.surface()));
        long breaking = changes.stream()
                .filter(change -> change.severity() == ContractChange.Severity.BREAKING)
                .count();
        PrintWriter out = spec.commandLine().getOut();
        changes.forEach(out::println);
        if (breaking > 0) {
            out.println("Changes that break clients: " + breaking + ".");
        } else {
            out.println(changes.isEmpty() ? "No changes." : "No client breaks.");
        }
        return breaking == 0 ? 0 : 1;
    }
}
