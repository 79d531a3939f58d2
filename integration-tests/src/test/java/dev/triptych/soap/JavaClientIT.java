package dev.triptych.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.triptych.client.LibraryPort;
import dev.triptych.client.LibraryService;
import dev.triptych.client.ServiceFault;
import dev.triptych.client.User;
import dev.triptych.client.UserPatch;
import dev.triptych.client.fault.FaultField;
import dev.triptych.harness.Programs;
import dev.triptych.harness.Project;
import dev.triptych.harness.Server;
import jakarta.xml.ws.BindingProvider;
import jakarta.xml.ws.WebServiceException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients made by wsdl2java: the library's from the committed WSDL, and one from a served WSDL. */
class JavaClientIT {
    @ParameterizedTest
    @ValueSource(strings = {"1.1", "1.2"})
    void managesAUser(String version) throws ServiceFault {
        LibraryPort library = library(version, Server.ADMIN_PASSWORD);
        assertThat(library.addTwoNumbers(new BigDecimal("0.1"), new BigDecimal("0.2")))
                .isEqualTo("0.3");
        User user = new User();
        user.setName("Zoë <&>\r\n");
        user.setAge(36);
        long id = library.createUser(user).getId();
        UserPatch changes = new UserPatch();
        changes.setHouse("Islington");
        assertThat(library.patchUser(id, changes, List.of()))
                .extracting(User::getName, User::getAge, User::getHouse)
                .containsExactly("Zoë <&>\r\n", 36, "Islington");
        assertThat(library.patchUser(id, new UserPatch(), List.of("age")).getAge())
                .isNull();
        assertThat(library.listUsers(null, null, "id:" + id, null).getData())
                .extracting(User::getId)
                .containsExactly(id);
        assertThat(library.deleteUser(id).isSuccess()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.1", "1.2"})
    void getsATypedFault(String version) {
        User user = new User();
        user.setAge(201);
        assertThatThrownBy(() -> library(version, Server.ADMIN_PASSWORD).createUser(user))
                .isInstanceOfSatisfying(ServiceFault.class, fault -> {
                    assertThat(fault.getFaultInfo().getCode()).isEqualTo("invalid");
                    assertThat(fault.getFaultInfo().getErrors())
                            .extracting(FaultField::getField)
                            .containsExactly("name", "age");
                });
    }

    @Test
    void isRefusedWithoutCredentials() {
        assertThatThrownBy(() -> library("1.1", null).getUser(1))
                .isInstanceOf(WebServiceException.class)
                .rootCause()
                .hasMessageContaining("401");
    }

    @Test
    void aClientGeneratedFromTheServedWsdlCarriesEveryType() {
        assertThat(runGenerated("types", "EveryType")).contains("ok 1.1", "ok 1.2", "ok MTOM and addressing");
    }

    @Test
    void aGeneratedClientCarriesEveryKindOfValue() {
        assertThat(runGenerated("kinds", "EveryKind")).contains("ok 1.1", "ok 1.2");
    }

    private static Stream<String> runGenerated(String service, String program) {
        Path directory = Project.scratch("wsdl2java");
        String wsdl = Server.shared().url() + "/soap/" + service + "?wsdl";
        Programs.run(directory, Programs.jdk("java", "org.apache.cxf.tools.wsdlto.WSDLToJava", wsdl));
        // The compiler finds the generated classes by itself, but not the package annotations that JAXB needs.
        Programs.run(
                directory,
                Programs.jdk(
                        "javac",
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-d",
                        ".",
                        Programs.soapSource(program + ".java"),
                        "triptych/" + service + "/v1/package-info.java",
                        "triptych/fault/package-info.java"));
        return Programs.run(directory, Programs.jdk("java", program, Server.ADMIN_PASSWORD))
                .lines();
    }

    @Test
    void theDocumentedSnippet() {
        Path directory = Project.scratch("java");
        Project.write(directory.resolve("Example.java"), Programs.snippet("Java from wsdl2java", "java"));
        assertThat(Programs.run(directory, Programs.jdk("java", "Example.java")).lines())
                .last()
                .isEqualTo("admin");
    }

    private static LibraryPort library(String version, String password) {
        LibraryService service = new LibraryService();
        LibraryPort port = version.equals("1.1") ? service.getLibrarySoap() : service.getLibrarySoap12();
        Map<String, Object> settings = ((BindingProvider) port).getRequestContext();
        settings.put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, Server.shared().url() + "/soap/v1/library");
        if (password != null) {
            settings.put(BindingProvider.USERNAME_PROPERTY, "admin");
            settings.put(BindingProvider.PASSWORD_PROPERTY, password);
        }
        return port;
    }
}
