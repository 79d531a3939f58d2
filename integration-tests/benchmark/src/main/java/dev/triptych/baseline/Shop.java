package dev.triptych.baseline;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import jakarta.jws.WebMethod;
import jakarta.jws.WebParam;
import jakarta.jws.WebResult;
import jakarta.jws.WebService;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The measured operations, with no access rules, validation, links, tags, metrics or log. */
@WebService(targetNamespace = "urn:baseline")
@Path("/")
@Produces("application/json")
public class Shop {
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

    Shop(String database) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(database);
        pool = new HikariDataSource(config);
    }

    @WebResult(name = "result")
    public BigDecimal addTwoNumbers(@WebParam(name = "a") BigDecimal a, @WebParam(name = "b") BigDecimal b) {
        return a.add(b);
    }

    @GET
    @Path("add-two-numbers")
    @WebMethod(exclude = true)
    public Map<String, BigDecimal> add(@QueryParam("a") BigDecimal a, @QueryParam("b") BigDecimal b) {
        return Map.of("result", a.add(b));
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
