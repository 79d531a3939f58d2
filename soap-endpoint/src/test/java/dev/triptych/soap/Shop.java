package dev.triptych.soap;

import dev.triptych.api.Caller;
import dev.triptych.api.Doc;
import dev.triptych.api.NonBlocking;
import dev.triptych.api.Secret;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A small service for the tests of this module. */
@PermitAll
@Doc("Sells things.")
public class Shop {
    public enum Size {
        SMALL,
        LARGE
    }

    public record Item(
            String name,
            @Nullable Integer count,
            @Nullable Size size,
            @Nullable String note,
            @Secret @Nullable Integer pin,
            @Nullable List<Item> parts,
            @Nullable Map<String, Long> stock) {}

    @NonBlocking
    public int subtract(int a, int b) {
        return a - b;
    }

    public Item echo(Item item) {
        return item;
    }

    /** Its name is the one that the response of {@link #echo} would have. */
    public List<String> echoResponse(List<String> words) {
        return words;
    }

    public String hex(byte[] content) {
        return HexFormat.of().formatHex(content);
    }

    public void crash() {
        throw new IllegalStateException("private detail");
    }

    @RolesAllowed("user")
    public String getCaller(Caller caller) {
        return caller.name();
    }
}
