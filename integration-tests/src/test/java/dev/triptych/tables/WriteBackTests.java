package dev.triptych.tables;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.triptych.harness.Client;
import dev.triptych.harness.Json;
import dev.triptych.harness.SqlServer;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What holds for every column type of an engine. */
interface WriteBackTests {
    String SERVICES = """
            cells:
              database: ${DB}
              tables: {cell: , cell_copy: }
            """;

    PublishedDatabase db();

    CellSamples samples();

    @Test
    default void readingARowAndWritingItBackChangesNoStoredByte() {
        List<List<String>> stored = SqlServer.rows(db().url, samples().snapshot("cell", "id > 0"));
        assertThat(db().get("/cells/cell?limit=100").expect(200).json().get("data"))
                .hasSameSizeAs(stored);
        for (Client client : Client.all(db().admin)) {
            for (List<String> row : stored) {
                ObjectNode arguments = Json.MAPPER.createObjectNode().put("id", Integer.parseInt(row.get(0)));
                ObjectNode shown =
                        (ObjectNode) client.call("cells.getCell", arguments).value();
                shown.remove("id");
                client.call("cells.updateCell", arguments.deepCopy().set("cell", shown.put("note", client.toString())))
                        .value();
                client.call("cells.patchCell", arguments.deepCopy().set("changes", shown))
                        .value();
            }
            assertThat(SqlServer.rows(db().url, samples().snapshot("cell", "note = '" + client + "'")))
                    .as("after %s", client)
                    .isEqualTo(stored);
        }
        db().admin
                .post("/rest/cells/cell:batch?upsert=true", "text/csv", exactRowsAsCsv())
                .expect(200);
        assertThat(SqlServer.rows(db().url, samples().snapshot("cell", "id > 0")))
                .isEqualTo(stored);
    }

    @Test
    default void aRowThatIsCopiedByAnyProtocolOrByCsvHoldsTheSameValues() {
        List<List<String>> stored =
                SqlServer.rows(db().url, samples().snapshot("cell", "id < " + CellSamples.FIRST_INEXACT));
        String copies = samples().snapshot("cell_copy", "id > 0");
        for (Client client : Client.all(db().admin)) {
            // XML-RPC has no fractions of a second.
            if (client.protocol() == Client.Protocol.XML_RPC) {
                continue;
            }
            for (List<String> row : stored) {
                JsonNode shown = client.call("cells.getCell", "{\"id\": " + row.get(0) + "}")
                        .value();
                client.call(
                                "cells.createCellCopy",
                                Json.MAPPER.createObjectNode().set("cell_copy", shown))
                        .value();
            }
            assertThat(SqlServer.rows(db().url, copies)).as("by %s", client).isEqualTo(stored);
            db().execute("delete from cell_copy");
        }
        db().admin
                .post("/rest/cells/cell_copy:batch", "text/csv", exactRowsAsCsv())
                .expect(200);
        assertThat(SqlServer.rows(db().url, copies)).isEqualTo(stored);
    }

    @Test
    default void aCursorMeetsEveryRowOnceWhateverItSortsBy() {
        List<String> ids = PublishedDatabase.column(db().get("/cells/cell?limit=100"), "id");
        for (String column : samples().columns()) {
            String sort = (column.hashCode() % 2 == 0 ? "" : "-") + column;
            assertThat(db().walk("/cells/cell:query?fields=id&limit=3&sort=" + sort))
                    .as(sort)
                    .map(row -> row.get("id").asText())
                    .containsExactlyInAnyOrderElementsOf(ids);
        }
    }

    @Test
    default void everyCellIsEitherNullOrNot() {
        long all = db().get("/cells/cell").json().get("total_count").asLong();
        for (String column : samples().columns()) {
            long sum = Stream.of(":null", "!null")
                    .mapToLong(test -> db().get("/cells/cell:query?fields=id&count=true&search=" + column + test)
                            .expect(200)
                            .json()
                            .get("total_count")
                            .asLong())
                    .sum();
            assertThat(sum).as(column).isEqualTo(all);
        }
    }

    @Test
    default void takesNoNewTextThatXmlCannotCarry() {
        PublishedTables.assertRefused(db().send("PATCH", "/cells/cell/1", "{'note': 'a\\u0001'}"), 400, "note");
    }

    private String exactRowsAsCsv() {
        return db().get("/cells/cell:export?format=csv&search=id%3C" + CellSamples.FIRST_INEXACT)
                .expect(200)
                .text();
    }
}
