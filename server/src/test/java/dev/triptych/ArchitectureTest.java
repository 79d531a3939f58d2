package dev.triptych;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.triptych.catalog.Operation;
import dev.triptych.catalog.PublishedOperation;
import dev.triptych.config.ConfigSources;
import dev.triptych.config.ServerSettings;
import dev.triptych.server.CatalogLoader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.triptych");
    private static final String[] ENDPOINTS = {"dev.triptych.rest", "dev.triptych.soap", "dev.triptych.rpc"};

    @Test
    void eachProtocolLibraryStaysInItsOwnModule() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.triptych.rest", "dev.triptych.soap")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.cxf..", "jakarta.servlet..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.triptych.rpc")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.googlecode.jsonrpc4j..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.triptych.listener")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.undertow..", "org.xnio..")
                .check(CLASSES);
    }

    @Test
    void endpointsKnowNoServiceAndNoOtherEndpoint() {
        noClasses()
                .that()
                .resideInAnyPackage(ENDPOINTS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..library", "..accounts", "dev.triptych.sql..", "..storage", "..classes", "java.sql")
                .check(CLASSES);
        for (String endpoint : ENDPOINTS) {
            noClasses()
                    .that()
                    .resideInAnyPackage(ENDPOINTS)
                    .and()
                    .resideOutsideOfPackage(endpoint)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(endpoint)
                    .check(CLASSES);
        }
    }

    @Test
    void noEndpointNamesAnOperationOfTheLibrary() throws IOException {
        List<String> names;
        try (CatalogLoader publication = CatalogLoader.offline(
                ServerSettings.read(new ConfigSources(null, Map.of(), Map.of()), Map.of()), warning -> {})) {
            names = publication.catalog().callees().stream()
                    .map(PublishedOperation::publicName)
                    .toList();
        }
        for (String module : List.of("rest", "soap", "rpc")) {
            try (Stream<Path> files = Files.walk(Path.of("../" + module + "-endpoint/src/main"))) {
                assertThat(files.filter(Files::isRegularFile))
                        .isNotEmpty()
                        .allSatisfy(file -> assertThat(Files.readString(file))
                                .doesNotContainPattern("\\b(" + String.join("|", names) + ")\\b"));
            }
        }
    }

    @Test
    void onlyThePipelineRunsAnOperation() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "dev.triptych.call", "dev.triptych.classes", "dev.triptych.sql..", "dev.triptych.catalog")
                .should()
                .callMethod(Operation.class, "handler")
                .check(CLASSES);
    }

    @Test
    void nothingButTheServerKnowsTheLibrary() {
        classes()
                .that()
                .resideInAPackage("dev.triptych.library")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage("dev.triptych.library", "dev.triptych.server", "dev.triptych.cli")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.triptych.(*)..").should().beFreeOfCycles().check(CLASSES);
    }
}
