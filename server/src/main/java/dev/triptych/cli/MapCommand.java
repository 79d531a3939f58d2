package dev.triptych.cli;

import dev.triptych.sql.DataMapPrinter;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "map", description = "Prints a data map of a database, to edit and pass to --config.")
final class MapCommand implements Callable<Integer> {
    @Parameters(paramLabel = "JDBC_URL", description = "The database, such as jdbc:sqlite:shop.db.")
    String url = "";

    @Option(
            names = "--schemas",
            split = ",",
            paramLabel = "NAME",
            description = "The schemas to list, instead of the connection's own.")
    List<String> schemas = List.of();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() {
        try (Database database = Database.open(JdbcUrl.parse(url, Path.of("")), Database.DEFAULT_TIMEOUT)) {
            spec.commandLine()
                    .getOut()
                    .append(DataMapPrinter.print(
                            database,
                            schemas,
                            warning -> spec.commandLine().getErr().println("Warning: " + warning)))
                    .flush();
        }
        return 0;
    }
}
