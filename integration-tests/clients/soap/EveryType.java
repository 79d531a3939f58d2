import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.soap.AddressingFeature;
import jakarta.xml.ws.soap.MTOMFeature;
import java.math.BigDecimal;
import java.util.List;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import triptych.types.v1.*;

/** Drives the `types` service with the client that wsdl2java generates. Argument: the admin's password. */
public class EveryType {
    public static void main(String[] args) throws Exception {
        TypesService service = new TypesService();
        check("1.1", service.getTypesSoap(), args[0]);
        check("1.2", service.getTypesSoap12(), args[0]);
        check("MTOM and addressing", service.getTypesSoap12(new MTOMFeature(0), new AddressingFeature(true, true)), args[0]);
    }

    static void check(String label, TypesPort types, String password) throws ServiceFault {
        assertThat(types.echo(sample())).usingRecursiveComparison().withEqualsForType(Object::equals, XMLGregorianCalendar.class).isEqualTo(sample());
        assertThat(types.echo(new Sample())).hasAllNullFieldsOrProperties();
        for (List<String> words : List.of(List.<String>of(), List.of("a"), List.of("a", "b"))) {
            assertThat(types.echoStrings(words)).isEqualTo(words);
        }
        assertThatThrownBy(() -> types.fail(ErrorCode.CONFLICT))
                .isInstanceOfSatisfying(ServiceFault.class, f -> assertThat(f.getFaultInfo().getCode()).isEqualTo("conflict"));
        ((BindingProvider) types).getRequestContext().put(BindingProvider.USERNAME_PROPERTY, "admin");
        ((BindingProvider) types).getRequestContext().put(BindingProvider.PASSWORD_PROPERTY, password);
        assertThat(types.getCaller()).isEqualTo("admin");
        System.out.println("ok " + label);
    }

    static Sample sample() {
        DatatypeFactory times = DatatypeFactory.newDefaultInstance();
        Sample sample = new Sample();
        sample.setText("Zoë <&> 😀\r\n end ");
        sample.setFlag(false);
        sample.setSmall(Integer.MIN_VALUE);
        sample.setLarge(Long.MAX_VALUE);
        sample.setRatio(0.1);
        sample.setAmount(new BigDecimal("12345678901234567890.10"));
        sample.setDay(times.newXMLGregorianCalendar("2024-02-29"));
        sample.setClock(times.newXMLGregorianCalendar("23:59:01"));
        sample.setMoment(times.newXMLGregorianCalendar("2026-12-20T01:02:03.456Z"));
        sample.setKey("123e4567-e89b-12d3-a456-426614174000");
        sample.setBlob(new byte[] {0, -1, '\r', '\n'});
        sample.setColour(Colour.GREEN);
        sample.setWords(new ListOfString());
        sample.getWords().getItem().addAll(List.of("a", "b"));

        Point point = new Point();
        point.setX(1);
        point.setY(2);
        sample.setOrigin(point);
        sample.setPoints(new ListOfPoint());
        sample.getPoints().getPoint().add(point);

        ListOfInt row = new ListOfInt();
        row.getItem().addAll(List.of(1, 2));
        sample.setGrid(new ListOfListOfInt());
        sample.getGrid().getItem().add(row);

        MapOfLongEntry count = new MapOfLongEntry();
        count.setKey("a b");
        count.setValue(7L);
        sample.setCounts(new MapOfLong());
        sample.getCounts().getEntry().add(count);

        MapOfPointEntry place = new MapOfPointEntry();
        place.setKey("home");
        place.setValue(point);
        sample.setPlaces(new MapOfPoint());
        sample.getPlaces().getEntry().add(place);

        Tree leaf = new Tree();
        leaf.setLabel("leaf");
        sample.setTree(new Tree());
        sample.getTree().setLabel("root");
        sample.getTree().setChildren(new ListOfTree());
        sample.getTree().getChildren().getTree().add(leaf);
        return sample;
    }
}
