package org.steklov.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.vector.Vector;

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
        "data expr mesh problem result output util, wire v1 client cli kernels solver service cluster studio app",
        "wire client cli, kernels solver service cluster studio app",
        "studio, kernels solver service cluster app",
        "solver kernels, wire v1 client cli output service cluster studio app",
        "service, client cli cluster studio app",
        "cluster, client cli service studio app"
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
    void noLayerOfTheSolverKnowsItsCaller() throws IOException {
        List<String> upward = layersOfTheSolver();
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
        noClasses()
                .that()
                .resideInAPackage("org.steklov.solver.*")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.steklov.solver")
                .check(CLASSES);
        slices().matching("org.steklov.(*)..").should().beFreeOfCycles().check(CLASSES);
    }

    /** The packages in the order of the manual's table, which must name them all. */
    private static List<String> layersOfTheSolver() throws IOException {
        String manual = Files.readString(Path.of("../docs/architecture.md"));
        String section =
                manual.substring(manual.indexOf("## Inside the solver"), manual.indexOf("## Inside the service"));
        List<String> layers = Pattern.compile("(?m)^\\| `([a-z]+)` \\|")
                .matcher(section)
                .results()
                .map(row -> row.group(1))
                .toList();
        assertThat(CLASSES.getPackage("org.steklov.solver").getSubpackages())
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(layers);
        return layers;
    }

    /** Those are results, checkpoints, and the warning of an extreme contrast. */
    @Test
    void wholeVectorsComeToTheLeaderInFewPlaces() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Snapshot|WholeMesh|Domain|Contrast|harness\\..*)")
                .should()
                .callMethod(Vector.class, "fetch")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(Evolution|Regrowth)")
                .should()
                .callMethod(Domain.class, "onMesh", Vector.class)
                .check(CLASSES);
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
