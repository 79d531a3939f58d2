package dev.triptych.sql.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.api.ServiceException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupCommitTest {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Database database;

    @BeforeEach
    void open(@TempDir Path folder) {
        database = Database.openOwned(JdbcUrl.sqlite(folder.resolve("own.db")), Duration.ofSeconds(60));
        database.readAside(sql -> sql.texts("pragma journal_mode = wal"));
        database.write(sql -> sql.update(
                "create table t (n integer primary key, parent integer references t deferrable initially deferred)"));
    }

    @AfterEach
    void close() {
        threads.shutdownNow();
        database.close();
    }

    @Test
    void aWriteIsStoredIfAndOnlyIfItWasAcknowledged() throws Exception {
        List<Callable<Boolean>> writers = IntStream.range(0, 600)
                .<Callable<Boolean>>mapToObj(n -> () -> write(n))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(16);
        List<Future<Boolean>> outcomes = pool.invokeAll(writers);
        pool.shutdown();
        int acknowledged = 0;
        for (int n = 0; n < outcomes.size(); n++) {
            assertThat(isStored(n)).as("row %d", n).isEqualTo(outcomes.get(n).get());
            acknowledged += outcomes.get(n).get() ? 1 : 0;
        }
        assertThat(acknowledged).isBetween(1, 400);
    }

    /** Every third fails by itself. Some others make the commit fail, or make SQLite roll everything back. */
    private boolean write(int n) {
        try {
            database.transaction(() -> {
                database.write(sql -> sql.update("insert into t values (?, ?)", n, n % 200 == 100 ? -1 : null));
                if (n % 200 == 50) {
                    database.write(sql -> sql.update("insert or rollback into t values (?, null)", n));
                }
                if (n % 3 == 0) {
                    throw ServiceException.notFound("refused");
                }
                return true;
            });
        } catch (ServiceException | StorageException refused) {
            return false;
        }
        assertThat(isStored(n)).as("row %d, for another connection", n).isTrue();
        return true;
    }

    @Test
    void aWritersFailureUndoesOnlyItsOwnWrite() throws Exception {
        AtomicReference<Thread> second = new AtomicReference<>();
        Future<Boolean> failing = database.transaction(() -> {
            database.write(sql -> sql.update("insert into t values (1, null)"));
            Future<Boolean> next = threads.submit(() -> {
                second.set(Thread.currentThread());
                return write(3);
            });
            while (second.get() == null || second.get().getState() != Thread.State.TIMED_WAITING) {
                Thread.onSpinWait();
            }
            return next;
        });
        assertThat(failing.get()).isFalse();
        assertThat(List.of(isStored(1), isStored(3))).containsExactly(true, false);
    }

    private boolean isStored(int n) {
        return database.readAside(sql -> sql.number("select count(*) from t where n = ?", n)) == 1;
    }
}
