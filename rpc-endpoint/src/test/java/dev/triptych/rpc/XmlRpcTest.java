package dev.triptych.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlRpcTest {
    private static final String DOG = member("_type", "<string>Dog</string>") + member("name", "<string>Rex</string>");

    private final RpcHarness rpc = new RpcHarness();

    private static String member(String name, String value) {
        return "<member><name>" + name + "</name><value>" + value + "</value></member>";
    }

    private static String struct(String members) {
        return "<struct>" + members + "</struct>";
    }

    private String call(String method, String value) {
        return rpc.post("<methodCall><methodName>" + method + "</methodName><params><param><value>" + value
                + "</value></param></params></methodCall>");
    }

    private static String result(String value) {
        return "<params><param><value>" + value + "</value></param></params>";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echoAny    | <int>7</int>
            echoAny    | <i8>5000000000</i8>
            echoAny    | <double>1.50</double>
            echoAny    | <double>100000000000000000000</double>
            echoAny    | <boolean>1</boolean>
            echoAny    | <struct><member><name>a</name><value><nil/></value></member></struct>
            echoGaps   | <array><data><value><nil/></value><value><int>1</int></value></data></array>
            echoMoment | <string>2026-12-20T08:00:00+05:30</string>
            maybe      | <nil/>
            """)
    void aValueComesBackAsItWent(String method, String value) {
        assertThat(call(method, value)).contains(result(value));
    }

    @Test
    void aSubtypeIsNamed() {
        assertThat(call("echoAnimal", struct(DOG))).contains(result(struct(DOG)));
        assertThat(call("echoAnimal", struct(member("name", "Rex")))).contains("-32602", "_type");
    }

    @Test
    void aNullFieldIsNilOnlyWhereItDiffersFromAnAbsentOne() {
        String withNull = struct(DOG + member("chip", "<nil/>"));

        assertThat(call("echoAnimal", withNull)).contains(result(struct(DOG)));
        assertThat(call("echoAnimalExactly", withNull)).contains(result(withNull));
    }

    @Test
    void aPrefixNeedNotBeDeclared() {
        assertThat(call("maybe", "<ex:nil/>")).contains(result("<nil/>"));
        assertThat(call("echoInt", "<ex:i8>7</ex:i8>")).contains(result("<int>7</int>"));
    }

    @Test
    void aDeclaredFaultHasItsNameAndDetailAsFurtherMembers() {
        assertThat(call("adopt", struct(DOG)))
                .contains("<fault><value>"
                        + struct(member("faultCode", "<int>422</int>")
                                + member("faultString", "<string>No</string>")
                                + member("fault", "<string>Stray</string>")
                                + member("fault_detail", struct(DOG))));
    }

    @Test
    void anOperationThatIsNotOnXmlRpcIsNeitherListedNorDescribedNorRun() {
        assertThat(rpc.post("<methodCall><methodName>system.listMethods</methodName></methodCall>"))
                .contains("onlyXml")
                .doesNotContain("onlyJson");
        assertThat(call("system.methodHelp", "onlyJson")).contains("<int>404</int>");
        assertThat(call("onlyJson", "<int>1</int>")).contains("-32601");
    }

    @Test
    void aSignatureLeavesAnyOpen() {
        assertThat(call("system.methodSignature", "echoAny")).contains("<string>undefined</string>");
    }
}
