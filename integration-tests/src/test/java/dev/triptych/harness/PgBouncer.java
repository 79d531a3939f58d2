package dev.triptych.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;

/** The installed PgBouncer in transaction mode, in front of a test's PostgreSQL. For tests tagged {@code interop}. */
public final class PgBouncer implements AutoCloseable {
    private final Process process;
    private final String url;

    private PgBouncer(Process process, String url) {
        this.process = process;
        this.url = url;
    }

    /** Starts one that has fewer backends than Triptych has connections, and hands them out in turn. */
    public static PgBouncer before(String databaseUrl) {
        URI target = URI.create(databaseUrl.substring("jdbc:".length()));
        try {
            // Under root it runs as another user, who may not be able to reach the checkout.
            Path folder = Files.createTempDirectory(
                    "triptych-pgbouncer-",
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
            int port = SqlServer.freePort();
            Path users = Project.write(folder.resolve("users"), "\"postgres\" \"\"\n\"member\" \"\"\n");
            Path settings = Project.write(folder.resolve("pgbouncer.ini"), """
                    [databases]
                    * = host=127.0.0.1 port=%d
                    [pgbouncer]
                    listen_addr = 127.0.0.1
                    listen_port = %d
                    unix_socket_dir =
                    auth_type = trust
                    auth_file = %s
                    pool_mode = transaction
                    default_pool_size = 6
                    server_round_robin = 1
                    ignore_startup_parameters = extra_float_digits
                    %s
                    """.formatted(
                            target.getPort(),
                            port,
                            users,
                            System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
            Path log = folder.resolve("log");
            Process process = new ProcessBuilder(SqlServer.daemon("pgbouncer"), settings.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
            Stream.of(folder, users, settings, log)
                    .forEach(file -> file.toFile().deleteOnExit());
            Together.until(
                    "PgBouncer has started",
                    () -> !process.isAlive() || Project.read(log).contains("process up"));
            assertThat(process.isAlive()).as(Project.read(log)).isTrue();
            return new PgBouncer(process, databaseUrl.replace(":" + target.getPort() + "/", ":" + port + "/"));
        } catch (IOException e) {
            throw new AssertionError("Could not start PgBouncer", e);
        }
    }

    public String url() {
        return url;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
