package dev.triptych.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.triptych.conformance.harness.ConformanceRun;
import dev.triptych.conformance.harness.ContractChecker;
import dev.triptych.conformance.harness.ServiceReport;
import dev.triptych.conformance.openapi.OpenApiChecker;
import dev.triptych.conformance.wsdl.WsdlChecker;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the checks on a folder of contracts, and prints a line for each. */
public final class Conformance {
    private static final List<ContractChecker> CHECKERS = List.of(new WsdlChecker(), new OpenApiChecker());
    private static final int DEFAULT_ROUNDS = 5;

    private Conformance() {}

    public static void main(String[] arguments) {
        if (arguments.length == 0
                || arguments.length > 3
                || !Files.exists(Path.of(arguments[0]))
                || !Arrays.stream(arguments).skip(1).allMatch(number -> number.matches("[1-9]\\d{0,8}"))) {
            System.err.println("Usage: run FOLDER [ROUNDS [SEED]]");
            System.exit(2);
        }
        System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
        System.setProperty("org.jboss.logging.provider", "slf4j");
        int rounds = arguments.length > 1 ? Integer.parseInt(arguments[1]) : DEFAULT_ROUNDS;
        long seed = arguments.length > 2 ? Long.parseLong(arguments[2]) : 1;
        PrintStream out = System.out;
        // Each gateway announces its first account there.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
        List<ServiceReport> reports = check(Path.of(arguments[0]), rounds, seed, out::println);
        out.println(ServiceReport.summary(reports));
        System.exit(
                !reports.isEmpty()
                                && reports.stream()
                                        .allMatch(report -> report.problems().isEmpty())
                        ? 0
                        : 1);
    }

    /** Checks each contract at any depth below a folder, and hands over each report once it is complete. */
    public static List<ServiceReport> check(Path folder, int rounds, long seed, Consumer<ServiceReport> progress) {
        List<ServiceReport> reports = new ArrayList<>();
        for (Path file : filesIn(folder)) {
            for (ContractChecker checker : CHECKERS) {
                if (checker.reads(file)) {
                    String name = file.equals(folder)
                            ? file.toString()
                            : folder.relativize(file).toString();
                    ConformanceRun run = new ConformanceRun(new ServiceReport(name), rounds, new Random(seed));
                    try {
                        checker.check(file.toAbsolutePath(), run);
                    } catch (RuntimeException failure) {
                        run.report().problem("the contract", failure.toString());
                    }
                    reports.add(run.report());
                    progress.accept(run.report());
                }
            }
        }
        return reports;
    }

    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
