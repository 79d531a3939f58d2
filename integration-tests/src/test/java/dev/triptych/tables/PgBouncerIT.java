package dev.triptych.tables;

import dev.triptych.harness.PgBouncer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;

/** All that holds for PostgreSQL holds behind PgBouncer in transaction mode. */
@Tag("interop")
class PgBouncerIT extends PostgresDatabaseIT {
    private PgBouncer pooler;

    @Override
    String served(String url) {
        pooler = PgBouncer.before(url);
        return pooler.url();
    }

    @AfterAll
    void stopPooler() {
        pooler.close();
    }
}
