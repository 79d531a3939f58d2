import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import javax.xml.datatype.DatatypeFactory;
import triptych.kinds.v1.*;

/** Drives the `kinds` service with the client that wsdl2java generates. */
public class EveryKind {
    public static void main(String[] args) throws Exception {
        check("1.1", new KindsService().getKindsSoap());
        check("1.2", new KindsService().getKindsSoap12());
    }

    static void check(String label, KindsPort kinds) throws Exception {
        Dog dog = new Dog();
        dog.setName("Rex");
        dog.getTricks().add("sit");
        Mixed mixed = new Mixed();
        mixed.setPet(dog);
        mixed.setAccount(7L);
        mixed.setAnything("{\"a\":[1.10]}");
        mixed.setMarkup("<a xmlns=\"urn:a\">b</a>");
        mixed.setMoment(DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar("2026-12-31T23:59:00+05:45"));

        assertThat(kinds.echo(mixed)).usingRecursiveComparison().withStrictTypeChecking().ignoringFields("moment").isEqualTo(mixed);
        assertThat(kinds.echo(mixed).getMoment()).hasToString("2026-12-31T23:59:00+05:45");
        assertThat(kinds.echoPets(Arrays.asList(null, dog))).satisfiesExactly(pet -> assertThat(pet).isNull(), pet -> assertThat(pet).isInstanceOf(Dog.class));
        assertThat(kinds.nothing()).isNull();
        assertThatThrownBy(() -> kinds.buy(3)).isInstanceOfSatisfying(SoldOut.class, fault -> assertThat(fault.getFaultInfo().getLeft()).isEqualTo(2));
        System.out.println("ok " + label);
    }
}
