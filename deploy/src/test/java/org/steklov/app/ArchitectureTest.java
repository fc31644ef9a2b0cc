package org.steklov.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.steklov");

    private static String[] ours(String packages) {
        return Stream.of(packages.split(" ", -1))
                .map(name -> "org.steklov." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "expr mesh problem result output util, wire v1 client cli kernels solver service cluster app",
        "wire client cli, kernels solver service cluster app",
        "solver kernels, wire v1 client cli output service cluster app",
        "service, client cli cluster app",
        "cluster, wire v1 client cli service app"
    })
    void modulesDependOneWay(String layer, String forbidden) {
        noClasses()
                .that()
                .resideInAnyPackage(ours(layer))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ours(forbidden))
                .check(CLASSES);
    }

    @Test
    void noLayerOfTheSolverKnowsItsCaller() {
        List<String> upward = List.of(
                "work",
                "sparse",
                "krylov",
                "partition",
                "model",
                "form",
                "subdomain",
                "system",
                "precondition",
                "linear",
                "nonlinear",
                "time",
                "trust");
        for (int layer = 0; layer < upward.size() - 1; layer++) {
            String above = upward.stream()
                    .skip(layer + 1L)
                    .map(name -> "solver." + name)
                    .collect(Collectors.joining(" "));
            noClasses()
                    .that()
                    .resideInAnyPackage(ours("solver." + upward.get(layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ours(above))
                    .check(CLASSES);
        }
        slices().matching("org.steklov.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void librariesStayInTheirModules() {
        noClasses()
                .that()
                .resideInAnyPackage(ours("solver kernels"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.grpc..", "com.google..", "java.net..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("org.steklov.cluster")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.ignite..")
                .check(CLASSES);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javax.script..", "javax.tools..")
                .check(CLASSES);
    }
}
