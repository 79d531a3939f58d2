package dev.triptych.cli;

import dev.triptych.snapshot.ContractSnapshot;
import dev.triptych.upstream.UpstreamSettings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "import",
        description = "Saves a WSDL or an OpenAPI document with its imports, so that start-up needs no other server.")
final class ImportCommand implements Callable<Integer> {
    @Parameters(paramLabel = "URL", description = "The contract, such as https://host/Billing.asmx?wsdl.")
    String url = "";

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to write to.")
    Path folder = Path.of("");

    @Option(names = "--allow-host", paramLabel = "HOST", description = PublishOption.ALLOW_HOST)
    List<String> allowedHosts = new ArrayList<>();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        ContractSnapshot snapshot = ContractSnapshot.take(UpstreamSettings.ofContract(url, allowedHosts));
        List<Path> files = snapshot.writeTo(folder);
        PrintWriter out = spec.commandLine().getOut();
        files.forEach(file -> out.println("Wrote " + file));
        out.println("To publish it, give a service '" + snapshot.kind().key() + ": " + files.get(0)
                + "', and as its 'url' the address where it runs.");
        return 0;
    }
}
