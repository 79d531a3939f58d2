package dev.triptych.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.triptych.accounts.AccountManager;
import dev.triptych.accounts.SecureHashes;
import dev.triptych.catalog.MessageText;
import dev.triptych.catalog.SetupException;
import dev.triptych.config.ServerSettings;
import dev.triptych.library.BuiltInLibrary;
import dev.triptych.sql.database.Database;
import dev.triptych.sql.database.JdbcUrl;
import dev.triptych.storage.OwnDatabase;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "passwd",
        description = {
            "Sets a user's password and revokes their tokens. The server may be running.",
            "The password is asked for, or read from standard input; if none is given, a random one is printed."
        })
final class PasswdCommand implements Callable<Integer> {
    @Parameters(paramLabel = "USERNAME", description = "The account, such as admin.")
    String username = "";

    @Mixin
    StorageOptions storage = new StorageOptions();

    @Mixin
    ConfigOption config = new ConfigOption();

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public Integer call() throws IOException {
        ServerSettings settings = config.read(storage.flags());
        JdbcUrl url = settings.database();
        if (url.file().filter(Files::notExists).isPresent()) {
            throw new SetupException("There is no database at " + url.file().orElseThrow()
                    + ". Name the server's with --data, --db or --config.");
        }
        try (Database database = OwnDatabase.open(url, settings.queryTimeout())) {
            String given = ask();
            String password = given.isEmpty() ? SecureHashes.random(15) : given;
            if (!new BuiltInLibrary(database, new AccountManager(database, settings.accounts()))
                    .resetPassword(username, password)) {
                throw new SetupException("There is no user named " + MessageText.quote(username) + " in " + url);
            }
            spec.commandLine()
                    .getOut()
                    .println("The password of " + username
                            + (given.isEmpty() ? " is now " + password : " has been changed"));
        }
        return 0;
    }

    /** Never an argument, which other users of the machine could see. */
    @SuppressWarnings("SystemConsoleNull") // On Java 17 it is null whenever there is no terminal.
    private static String ask() throws IOException {
        Console console = System.console();
        if (console == null) {
            return requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
        }
        char[] first = console.readPassword("New password (empty for a random one): ");
        if (first == null) {
            throw new SetupException("Nothing was changed");
        }
        if (first.length > 0 && !Arrays.equals(first, console.readPassword("Again: "))) {
            throw new SetupException("The two passwords differ; nothing was changed");
        }
        return new String(first);
    }
}
