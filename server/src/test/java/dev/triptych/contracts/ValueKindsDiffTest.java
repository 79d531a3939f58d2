package dev.triptych.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.triptych.catalog.AccessRule;
import dev.triptych.catalog.AnyType;
import dev.triptych.catalog.Catalog;
import dev.triptych.catalog.ChoiceBranch;
import dev.triptych.catalog.DeclaredFault;
import dev.triptych.catalog.Field;
import dev.triptych.catalog.ListType;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.OperationBuilder;
import dev.triptych.catalog.Protocol;
import dev.triptych.catalog.RecordType;
import dev.triptych.catalog.Route;
import dev.triptych.catalog.ScalarType;
import dev.triptych.catalog.Service;
import dev.triptych.catalog.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ValueKindsDiffTest {
    private static RecordType record(String name, Field... fields) {
        RecordType type = RecordType.declare(name, name, name, "");
        type.define(List.of(fields));
        return type;
    }

    private static RecordType pet(RecordType... subtypes) {
        RecordType pet = record("Pet");
        Stream.of(subtypes).forEach(subtype -> subtype.extend(pet));
        return pet;
    }

    private static OperationBuilder echo(Type type) {
        return new Operation(
                        "echo",
                        "",
                        List.of(Field.required("value", type)),
                        type,
                        new Route(Route.Verb.POST, "/echo"),
                        AccessRule.PUBLIC,
                        Set.of(),
                        null,
                        (scope, arguments) -> null)
                .toBuilder();
    }

    private static PublishedSurface surface(OperationBuilder operation, String... originalPaths) {
        Service service =
                new Service(new Service.Identity("shop", 1, false, false), "", List.of(operation.build()), List.of());
        return new PublishedSurface(new Catalog(List.of(service), Map.of()), List.of(), List.of(originalPaths));
    }

    private static List<String> changes(OperationBuilder before, OperationBuilder now) {
        return surface(before).changesTo(surface(now)).stream()
                .map(change -> change.severity() + " " + change.what())
                .toList();
    }

    @Test
    void subtypesAreComparedWithTheirBase() {
        RecordType before = pet(record("Dog", Field.optional("age", ScalarType.INT)), record("Cat"));
        RecordType now = pet(record("Dog", Field.optional("age", ScalarType.STRING)), record("Fish"));
        now.makeAbstract();

        assertThat(changes(echo(before), echo(now)))
                .containsExactlyInAnyOrder(
                        "BREAKING value must now name its subtype in _type",
                        "BREAKING the subtype Cat of value was removed or renamed",
                        "BREAKING the subtype Cat of result was removed or renamed",
                        "BREAKING value(Dog).age was retyped from int to string",
                        "BREAKING result(Dog).age was retyped from int to string",
                        "WARNING result can be of the new subtype Fish, which a generated SOAP client cannot read",
                        "ADDED value takes the new subtype Fish");
    }

    @Test
    void aNewChoiceBreaksCallsAndADroppedOneDoesNot() {
        Field card = Field.optional("card", ScalarType.INT);
        Field iban = Field.optional("iban", ScalarType.INT);
        RecordType free = record("Payment", card, iban);
        RecordType chosen = record(
                "Payment",
                card.withBranches(List.of(new ChoiceBranch(0, 0, false))),
                iban.withBranches(List.of(new ChoiceBranch(0, 1, false))));

        assertThat(changes(echo(free), echo(chosen)))
                .containsExactly("BREAKING value.iban can no longer be set together with card");
        assertThat(changes(echo(chosen), echo(free))).isEmpty();
    }

    @Test
    void nullsBreakResultsWhenTheyComeAndCallsWhenTheyGo() {
        OperationBuilder strict = echo(new ListType(AnyType.ANY));
        OperationBuilder loose = echo(new ListType(AnyType.ANY, true)).with(Operation.Trait.NULLABLE_RESULT);

        assertThat(changes(strict, loose))
                .containsExactly("BREAKING result[] can now be null", "BREAKING the result can now be null");
        assertThat(changes(loose, strict)).containsExactly("BREAKING value[] can no longer be null");
    }

    @Test
    void faultsProtocolsAndOriginalPathsAreCompared() {
        OperationBuilder before =
                echo(ScalarType.XML).faults(List.of(new DeclaredFault("Late", "", ScalarType.DATE_AS_WRITTEN)));
        OperationBuilder now = echo(ScalarType.XML)
                .protocols(Set.of(Protocol.REST, Protocol.SOAP))
                .faults(List.of(new DeclaredFault("Late", "", ScalarType.DATE), new DeclaredFault("Lost", "", null)));

        assertThat(surface(before, "/old").changesTo(surface(now)).stream().map(ContractChange::toString))
                .containsExactly(
                        "BREAKING shop v1 echo: it is no longer served over every protocol that it was [JSON-RPC, XML-RPC, action]",
                        "BREAKING shop v1 echo: the fault Late was retyped from date-as-written to date [REST, SOAP, JSON-RPC, XML-RPC, action]",
                        "BREAKING /old: the original path is no longer served [REST, SOAP, JSON-RPC, XML-RPC, action]",
                        "WARNING shop v1 echo: it can fail with the new fault Lost [REST, SOAP, JSON-RPC, XML-RPC, action]");
    }

    @Test
    void tighterAccessIsMarkedApart() {
        assertThat(surface(echo(ScalarType.INT))
                        .changesTo(surface(echo(ScalarType.INT).access(AccessRule.ADMIN))))
                .singleElement()
                .matches(ContractChange::tightensAccess);
    }
}
