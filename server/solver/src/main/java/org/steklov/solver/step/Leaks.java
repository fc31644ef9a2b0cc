package org.steklov.solver.step;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.steklov.solver.sparse.DenseMatrix;
import org.steklov.solver.sparse.Equilibration;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffer;

/** What a subdomain drains from a species that is 1 on its interface. The Schur complement's action on that constant measures it. */
final class Leaks {
    private final Subdomain subdomain;
    private final Layout shared;

    /** By species, what its constant takes from each. */
    private final Map<Integer, double[]> responses = new HashMap<>();

    Leaks(Subdomain subdomain) {
        this.subdomain = subdomain;
        shared = subdomain.sharedLayout();
    }

    /** What passes to a species across a membrane is no leak if the facets see that membrane, so such species follow freely. */
    double of(int species) {
        int[] followers = shared.isFull()
                ? new int[0]
                : IntStream.range(0, shared.species())
                        .filter(other ->
                                other != species && shared.nodesOf(species).anyMatch(node -> shared.has(node, other)))
                        .toArray();
        double held = responseTo(species)[species];
        if (followers.length == 0) {
            return held;
        }
        int[] all = IntStream.concat(IntStream.of(species), Arrays.stream(followers))
                .toArray();
        SimpleMatrix sums = new SimpleMatrix(Arrays.stream(all)
                .mapToObj(row -> Arrays.stream(all)
                        .mapToDouble(column -> responseTo(column)[row])
                        .toArray())
                .toArray(double[][]::new));
        Equilibration scaling = Equilibration.of(sums);
        scaling.applyTo(sums);
        if (sums.hasUncountable()) {
            return held;
        }
        int end = all.length;
        double returned = sums.extractMatrix(0, 1, 1, end)
                .mult(sums.extractMatrix(1, end, 1, end).pseudoInverse())
                .mult(sums.extractMatrix(1, end, 0, 1))
                .get(0);
        return (sums.get(0, 0) - returned) / (scaling.rows()[0] * scaling.columns()[0]);
    }

    private double[] responseTo(int species) {
        return responses.computeIfAbsent(species, unused -> {
            Fields constant = new Fields(shared);
            shared.nodesOf(species).forEach(node -> constant.set(node, species, 1));
            Fields image = response(subdomain, constant);
            return IntStream.range(0, shared.species())
                    .mapToDouble(other -> other == species || !shared.isFull()
                            ? image.of(other).sum()
                            : 0)
                    .toArray();
        });
    }

    /** The Schur complement's product with values on the interface. */
    static Fields response(Subdomain subdomain, Fields values) {
        DenseMatrix schur = subdomain.schur().matrix();
        return new Fields(values.layout(), schur.multiply(values.values(), new Buffer()));
    }
}
