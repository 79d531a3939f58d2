package com.example;

import dev.triptych.api.Caller;
import dev.triptych.api.Doc;
import dev.triptych.api.ServiceException;
import jakarta.annotation.security.RolesAllowed;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes orders, and keeps them in memory. One instance serves every call, from many threads. */
@Doc("Takes orders and ships them.")
public class Orders {
    private static final String CLERK = "clerk";

    public enum Status {
        PLACED,
        SHIPPED
    }

    public record Line(
            @NotBlank String product,
            @Min(1) @Max(100) int quantity,

            @DecimalMin("0.01") @Digits(integer = 6, fraction = 2)
            BigDecimal price) {}

    public record Basket(
            @Email String email,
            @Size(min = 1, max = 50) List<@Valid Line> lines,
            @Nullable String note) {}

    public record Order(long id, String customer, Basket basket, BigDecimal total, Status status) {}

    private final Map<Long, Order> orders = new HashMap<>();

    @POST
    @Path("")
    @Doc("Places an order for the caller.")
    public synchronized Order place(Caller caller, @Valid Basket basket) {
        BigDecimal total = basket.lines().stream()
                .map(line -> line.price().multiply(BigDecimal.valueOf(line.quantity())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        Order order = new Order(orders.size() + 1L, caller.name(), basket, total, Status.PLACED);
        orders.put(order.id(), order);
        return order;
    }

    @GET
    @Path("{id}")
    @Doc("Reads an order. Only clerks and admins see those of others.")
    public synchronized Optional<Order> find(Caller caller, long id) {
        boolean isStaff = caller.isAdmin() || caller.roles().contains(CLERK);
        return Optional.ofNullable(orders.get(id))
                .filter(order -> isStaff || order.customer().equals(caller.name()));
    }

    @POST
    @Path("{id}/ship")
    @RolesAllowed(CLERK)
    @Doc("Marks an order as shipped.")
    public synchronized Order ship(long id) {
        Order order = orders.get(id);
        if (order == null) {
            throw ServiceException.notFound("There is no order " + id);
        }
        if (order.status() == Status.SHIPPED) {
            throw ServiceException.conflict("id", "is an order that has already been shipped");
        }
        Order shipped = new Order(id, order.customer(), order.basket(), order.total(), Status.SHIPPED);
        orders.put(id, shipped);
        return shipped;
    }
}
