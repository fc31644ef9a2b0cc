package org.steklov.solver.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.steklov.problem.Problem;
import org.steklov.solver.Problems;
import org.steklov.solver.Rig;
import org.steklov.solver.assembly.Topology;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.partition.Space;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.SparsePlan;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Work;

/** What the estimate foresees, against a real decomposition. */
class FootprintTest {
    @ParameterizedTest
    @ValueSource(strings = {"mesh.rectangle.cells=[256,256]", "mesh={box={cells=[32,32,32]}}"})
    void theInterfaceAndTheFactorsAreForeseenRoughly(String mesh) {
        Problem problem = Problems.of(mesh);
        Space space = Rig.space(problem);
        MeshSize size = MeshSize.of(space);
        List<Integer> counts = SubdomainCounts.of(problem.solver(), size, 1, false);
        Decomposition decomposition = Decomposition.of(space, counts, Work.SERIAL);
        Footprint footprint = Footprint.of(size, counts, true);
        double entries = 0;
        for (Part part : decomposition.parts()) {
            Patch patch = part.patch();
            SparsePlan plan =
                    new SparsePlan(Topology.of(patch).graph(), patch.points(), space.dimension(), patch.interior(), 24);
            entries += (double) plan.shaped(Block.ofAll(new Layout(patch.nodeCount(), 1)))
                            .entries()
                    + Math.pow(patch.sharedCount(), 2) / 2;
        }
        assertThat(footprint.interfaceNodes()).isCloseTo(decomposition.interfaceNodes(), withinPercentage(25));
        assertThat(footprint.separateFactors(1)).isCloseTo(Double.BYTES * entries, withinPercentage(35));
    }
}
