package org.steklov.solver.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.steklov.solver.Problems.square;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** Against counting by brute force. */
class DecompositionTest {
    private static Decomposition cut(String mesh, Integer... counts) {
        return Decomposition.of(Rig.space(Problems.of(mesh)), List.of(counts), Work.SERIAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mesh={disc={radius=1,rings=7}}", "mesh.order=2", "mesh={box={cells=[5,4,3]},order=2}"})
    void thePatchesTileTheMeshAndTheInterfaceIsWhatTheyShare(String mesh) {
        Decomposition decomposition = cut(mesh, 7);
        Space space = decomposition.space();
        int nodes = space.element().nodes();
        List<BitSet> holders =
                Stream.generate(BitSet::new).limit(space.nodeCount()).toList();
        for (int p = 0; p < decomposition.parts().size(); p++) {
            Part part = decomposition.parts().get(p);
            for (int i = 0; i < part.patch().cells().length; i++) {
                int node = space.cells()[part.members()[i / nodes] * nodes + i % nodes];
                assertThat(part.position(part.patch().cells()[i])).isEqualTo(decomposition.position(node));
                holders.get(node).set(p);
            }
        }
        assertThat(decomposition.parts().stream()
                        .flatMapToInt(part -> Arrays.stream(part.members()))
                        .sorted()
                        .toArray())
                .isEqualTo(IntStream.range(0, space.mesh().cellCount()).toArray());
        assertThat(decomposition.positions()).doesNotHaveDuplicates();
        for (int node = 0; node < space.nodeCount(); node++) {
            assertThat(decomposition.position(node) < decomposition.interfaceNodes())
                    .isEqualTo(holders.get(node).cardinality() > 1);
        }
    }

    @Test
    void aGridCutsAlongTheMeshsLines() {
        Decomposition decomposition = cut(square(12), 3, 4);
        assertThat(decomposition.interfaceNodes()).isEqualTo((2 + 3) * 13 - 2 * 3);
        assertThat(decomposition.outerFaces()).hasSize(4 * 12);
        assertThat(decomposition.parts()).hasSize(12).allMatch(part -> part.members().length == 2 * 4 * 3);
        assertThat(decomposition.parts().stream()
                        .mapToInt(part -> part.patch().cutFaces().length)
                        .sum())
                .isEqualTo(2 * 5 * 12);
    }

    /** Five by five subdomains are of nine forms: four corners, four sides and the middle. */
    @Test
    void subdomainsOfOneFormShareTheirCellsAndTheirSketch() {
        List<Patch> patches =
                cut(square(20), 5, 5).parts().stream().map(Part::patch).toList();
        assertThat(patches.stream().map(Patch::cells).distinct()).hasSize(9);
        assertThat(patches)
                .allSatisfy(patch -> assertThat(patch.sketch())
                        .isSameAs(patches.stream()
                                .filter(first -> Arrays.equals(first.cells(), patch.cells()))
                                .findFirst()
                                .orElseThrow()
                                .points()));
    }

    @Test
    void unknownsFindTheirNodesAndTheirSubdomains() {
        Unknowns unknowns = new Unknowns(cut(square(6), 4), 3);
        Space space = unknowns.decomposition().space();
        List<double[]> onMesh = IntStream.range(0, 3)
                .mapToObj(s -> new Random(s).doubles(space.nodeCount()).toArray())
                .toList();
        Fields fields = new Fields(unknowns.layout());
        unknowns.fromMesh(onMesh, fields);
        assertThat(unknowns.onMesh(fields, Work.SERIAL)).containsExactlyElementsOf(onMesh);

        int centre = unknowns.at(24, 2);
        assertThat(unknowns.pointOf(centre)).containsExactly(0.5, 0.5);
        BitSet chosen = new BitSet();
        chosen.set(centre);
        for (int p = 0; p < unknowns.decomposition().parts().size(); p++) {
            Part part = unknowns.decomposition().parts().get(p);
            Layout own = unknowns.layoutOf(p);
            assertThat(unknowns.within(p, chosen).stream()).singleElement().satisfies(local -> {
                assertThat(own.speciesOf(local)).isEqualTo(2);
                assertThat(part.position(own.nodeOf(local)))
                        .isEqualTo(unknowns.layout().nodeOf(centre));
            });
        }
    }
}
