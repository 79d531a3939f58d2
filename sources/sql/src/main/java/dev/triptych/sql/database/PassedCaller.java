package dev.triptych.sql.database;

import dev.triptych.api.Caller;
import dev.triptych.catalog.CallScope;
import dev.triptych.sql.schema.JsonText;
import java.util.Objects;
import java.util.stream.Collectors;

/** What a database is told about the caller, for one transaction. */
public record PassedCaller(String userId, String roles, String claims) {
    /** What a setting reads as once the transaction that made it is over. */
    static final PassedCaller NOBODY = new PassedCaller("", "", "");

    /** A role that holds a comma is left out, since it would read as two others. */
    public static PassedCaller of(CallScope scope) {
        Caller caller = scope.caller();
        return new PassedCaller(
                Objects.toString(caller.id(), ""),
                caller.roles().stream()
                        .filter(role -> !role.contains(","))
                        .sorted()
                        .collect(Collectors.joining(",")),
                JsonText.write(scope.claims()));
    }
}
