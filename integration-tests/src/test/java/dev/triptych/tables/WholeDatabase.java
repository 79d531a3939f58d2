package dev.triptych.tables;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.TestInstance;

/** One server, on which the tests that hold for every engine run beside an engine's own. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WholeDatabase implements OwnedRowsTests, QueryTests, BatchTests, WriteBackTests {
    PublishedDatabase db;

    /** The tables of the common tests, given how the engine spells an assigned key and a long text. */
    String commonSchema(String serial, String longText) {
        return (OwnedRowsTests.SCHEMA + QueryTests.SCHEMA + BatchTests.SCHEMA)
                        .replace("SERIAL", serial)
                        .replace("LONGTEXT", longText)
                + samples().schema();
    }

    void publish(String url, String servedUrl, String ownServices) {
        db = new PublishedDatabase(
                url,
                servedUrl,
                OwnedRowsTests.SERVICES
                        + QueryTests.SERVICES
                        + BatchTests.SERVICES
                        + WriteBackTests.SERVICES
                        + ownServices);
    }

    @AfterAll
    void stopServer() {
        db.close();
    }

    @Override
    public PublishedDatabase db() {
        return db;
    }
}
