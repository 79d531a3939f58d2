package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.harness.Command;
import dev.triptych.harness.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqliteTablesIT extends PublishedTables {
    @Override
    Shop shop() {
        return Shop.SQLITE;
    }

    @Override
    String newDatabase() {
        return "jdbc:sqlite:" + Project.scratch("shop").resolve("shop.db");
    }

    @Test
    void refusesAMistypedPathAndCreatesNoFile() {
        Path folder = Project.scratch("mistyped");
        for (Command command : List.of(
                Command.triptych(folder, "serve", "--port", "0", "--publish", "shop=jdbc:sqlite:shpo.db"),
                Command.triptych(folder, "map", "jdbc:sqlite:shpo.db"))) {
            assertThat(command.status()).isNotZero();
            assertThat(command.err())
                    .contains("There is no SQLite database at", "shpo.db")
                    .doesNotContain("Exception");
        }
        assertThat(folder.resolve("shpo.db")).doesNotExist();
    }
}
