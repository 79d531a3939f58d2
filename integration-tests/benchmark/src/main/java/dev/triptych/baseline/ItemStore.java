package dev.triptych.baseline;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** A table behind plain JDBC, with no access rules, validation, links, tags, metrics or log. */
@WebService(targetNamespace = "urn:baseline")
@Path("/")
@Produces("application/json")
public class ItemStore {
    private static final int BATCH_ROWS = 1000;

    private final HikariDataSource pool;

    /** One row. */
    public static class Item {
        public long id;
        public String name = "";
        public String email = "";
        public String house = "";
        public int age;
    }

    /** One page of rows. */
    public static class Page {
        public List<Item> data = new ArrayList<>();
        public long totalCount;
        public int limit;
        public int page;
    }

    ItemStore(String database) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(database);
        pool = new HikariDataSource(config);
    }

    /** Inserts rows that it makes up itself, so that only the JDBC batch is measured. */
    @POST
    @Path("batch")
    @WebMethod(exclude = true)
    public int loadBatch() throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement insert = connection.prepareStatement(
                        "insert into loaded (name, email, house, age) values (?, ?, ?, ?)")) {
            connection.setAutoCommit(false);
            for (int i = 1; i <= BATCH_ROWS; i++) {
                insert.setString(1, "Person " + i);
                insert.setString(2, "person" + i + "@example.org");
                insert.setString(3, "House " + i % 100);
                insert.setInt(4, i % 90);
                insert.addBatch();
            }
            int inserted = insert.executeBatch().length;
            connection.commit();
            return inserted;
        }
    }

    @GET
    @Path("items")
    @WebResult(name = "result")
    public Page listItems(
            @QueryParam("page") @WebParam(name = "page") int number,
            @QueryParam("limit") @WebParam(name = "limit") int limit)
            throws SQLException {
        Page page = new Page();
        page.limit = limit;
        page.page = number;
        try (Connection connection = pool.getConnection();
                PreparedStatement select = connection.prepareStatement(
                        "select id, name, email, house, age from items order by id limit ? offset ?");
                Statement count = connection.createStatement()) {
            select.setInt(1, limit);
            select.setInt(2, (number - 1) * limit);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    page.data.add(item(row));
                }
            }
            try (ResultSet row = count.executeQuery("select count(*) from items")) {
                row.next();
                page.totalCount = row.getLong(1);
            }
        }
        return page;
    }

    private static Item item(ResultSet row) throws SQLException {
        Item item = new Item();
        item.id = row.getLong(1);
        item.name = row.getString(2);
        item.email = row.getString(3);
        item.house = row.getString(4);
        item.age = row.getInt(5);
        return item;
    }
}
