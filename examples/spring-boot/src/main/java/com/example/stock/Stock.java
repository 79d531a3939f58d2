package com.example.stock;

import dev.triptych.api.ServiceException;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** An ordinary bean. Calls reach it through Spring's proxy, so each one is a transaction. */
@Service
@Transactional
public class Stock {
    public record Item(String product, @Min(1) int quantity) {}

    private final JdbcClient jdbc;

    public Stock(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    @PermitAll
    public List<Item> getItems() {
        return jdbc.sql("select * from stock where quantity > 0 order by product").query(Item.class).list();
    }

    /** Takes all of the items, or none. */
    @RolesAllowed("admin")
    public void take(List<@Valid Item> items) {
        for (Item item : items) {
            int changed = jdbc.sql("update stock set quantity = quantity - :quantity where product = :product and quantity >= :quantity")
                    .paramSource(item)
                    .update();
            if (changed == 0) {
                throw ServiceException.conflict("items", "asks for more " + item.product() + " than there is");
            }
        }
    }
}
