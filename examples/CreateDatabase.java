import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Makes an example's SQLite file from its script, since Triptych never creates a database that it publishes. */
final class CreateDatabase {
    public static void main(String[] arguments) throws IOException, SQLException {
        Path file = Path.of(arguments[1]).toAbsolutePath();
        Files.createDirectories(file.getParent());
        // Under another name until it is complete, so that a failed run leaves nothing for the next to trust.
        Path draft = Files.createTempFile(file.getParent(), "draft-", ".db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + draft);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(Files.readString(Path.of(arguments[0])));
        }
        Files.move(draft, file);
    }
}
