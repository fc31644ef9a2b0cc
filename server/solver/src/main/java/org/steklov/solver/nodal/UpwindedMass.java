package org.steklov.solver.nodal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.steklov.expr.Evaluator;
import org.steklov.kernels.RowKernels;
import org.steklov.solver.form.Transports;
import org.steklov.solver.form.UpwindedForm;
import org.steklov.solver.vector.Extremes;
import org.steklov.solver.vector.Fields;

/**
 * Finds the rates of an {@link UpwindedForm}, by Jacobi's iteration with the lumped mass. Its unknown is the supply: the part of a
 * rate that is not the node's own reactions. That changes little from stage to stage, so each solve starts from the last one's.
 */
final class UpwindedMass {
    /** An iteration leaves 0.8 of a rough error, or 0.9 at an inlet with no Dirichlet value. So many show that it does not converge. */
    private static final int MOST_ITERATIONS = 200;

    /** The last change must be this share of the time's tolerance, beside the largest rate. What is left is a lag, which adds up. */
    private static final double OF_TOLERANCE = 0.003;

    /** Near a steady state the rates are far smaller than the supply, whose rounding then ends the iteration. */
    private static final double ROUNDING = 1e-14;

    /** A solve takes about so many iterations, until its own count has shown better. Each new count has this weight. */
    private static final double USUAL_ITERATIONS = 14;

    private static final double OF_LATEST = 0.05;

    private static final double[] ZEROS = new double[Blocks.ROWS];
    private static final ThreadLocal<double[]> SUMS = ThreadLocal.withInitial(() -> new double[Blocks.ROWS]);

    private final List<UpwindedForm.Mass> masses;
    private final Integrated integrated;
    private final FixedValues fixed;
    private final NodalProgram program;
    private final double accuracy;
    private final int species;

    /** 0 in the Dirichlet rows, and 1 in the others. */
    private final Planes free;

    /** The supply if the mass were lumped. In a Dirichlet row it is the supply itself. */
    private final Planes lumped;

    private final Planes reactions;
    private final Planes supply;
    private final Planes next;

    private double meanIterations = USUAL_ITERATIONS;

    UpwindedMass(NodalEquations equations, Integrated integrated, FixedValues fixed) {
        masses = equations.masses();
        this.integrated = integrated;
        this.fixed = fixed;
        program = new NodalProgram(equations.underMass().list(), integrated.weights(), integrated.tenancy());
        accuracy = OF_TOLERANCE * equations.tolerance();
        species = masses.size();
        lumped = integrated.newPlanes();
        reactions = integrated.newPlanes();
        supply = integrated.newPlanes();
        next = integrated.newPlanes();
        free = integrated.newPlanes();
        Arrays.stream(free.bySpecies()).forEach(plane -> Arrays.fill(plane, 1));
        fixed.clear(free);
    }

    /** Where the nodal form's own rates must be put before {@link #solve} or {@link #improve}. */
    Planes lumped() {
        return lumped;
    }

    /** Finds the {@link #rates}, with the Dirichlet values standing still. A species whose iteration does not converge gets NaN. */
    void solve(double time, Planes state) {
        react(time, state);
        fixed.cancel(reactions, lumped);
        BitSet open = new BitSet();
        open.set(0, species);
        double[] allowed = null;
        int iteration = 0;
        for (; iteration < MOST_ITERATIONS && !open.isEmpty(); iteration++) {
            double[] changes = largestOfAll(iterate(open));
            allowed = allowed == null ? largestOfAll(allowedChanges()) : allowed;
            for (int s = 0; s < species; s++) {
                open.set(s, open.get(s) && !(changes[s] <= allowed[s]));
            }
            if (Arrays.stream(changes).anyMatch(Double::isNaN)) {
                break;
            }
        }
        meanIterations += OF_LATEST * (iteration - meanIterations);
        open.stream().forEach(s -> {
            Arrays.fill(reactions.of(s), Double.NaN);
            Arrays.fill(supply.of(s), 0);
        });
    }

    private double[] largestOfAll(double[] own) {
        return Extremes.largest(integrated.member().gather(own));
    }

    /** Finds the {@link #rates} that one iteration makes of the given ones. The change times the volume is their residual. */
    void improve(double time, Planes state, Fields given) {
        react(time, state);
        integrated.load(given, supply);
        integrated.blocks().sweep(this::takeReactionsFromSupply);
        BitSet all = new BitSet();
        all.set(0, species);
        iterate(all);
    }

    /** Writes one species' rates in a block, as last found, from index 0 on. */
    void rates(int s, int first, int count, double[] rates) {
        double[] brought = supply.of(s);
        double[] own = reactions.of(s);
        for (int i = 0; i < count; i++) {
            rates[i] = brought[first + i] + own[first + i];
        }
    }

    private void react(double time, Planes state) {
        program.moveTo(time);
        integrated.blocks().sweep((first, count) -> {
            Evaluator values = program.run(state, first, count);
            for (int s = 0; s < species; s++) {
                System.arraycopy(values.output(s), 0, reactions.of(s), first, count);
            }
        });
    }

    private void takeReactionsFromSupply(int first, int count) {
        for (int s = 0; s < species; s++) {
            double[] brought = supply.of(s);
            double[] own = reactions.of(s);
            for (int row = first; row < first + count; row++) {
                brought[row] -= own[row];
            }
        }
    }

    private double[] allowedChanges() {
        return integrated.blocks().largest(species, (first, count, found) -> {
            for (int s = 0; s < species; s++) {
                double[] brought = supply.of(s);
                double[] own = reactions.of(s);
                for (int row = first; row < first + count; row++) {
                    double allowed = accuracy * Math.abs(brought[row] + own[row]) + ROUNDING * Math.abs(brought[row]);
                    found[s] = Math.max(found[s], allowed);
                }
            }
        });
    }

    /** Improves the supply of these species, and returns the largest change in each. */
    private double[] iterate(BitSet open) {
        integrated.share(open.stream().mapToObj(supply::of).toArray(double[][]::new));
        double[] changes = integrated.blocks().largest(species, (first, count, found) -> {
            for (int s = open.nextSetBit(0); s >= 0; s = open.nextSetBit(s + 1)) {
                found[s] = iterate(s, first, count);
            }
        });
        open.stream().forEach(s -> supply.exchange(s, next));
        return changes;
    }

    private double iterate(int s, int first, int count) {
        UpwindedForm.Mass mass = masses.get(s);
        Transports.Share share = mass.offDiagonal();
        double[] present = supply.of(s);
        double[] ofNeighbours = share.exists() ? SUMS.get() : ZEROS;
        if (share.exists()) {
            integrated
                    .matrix(share.matrix())
                    .block(first)
                    .multiply(new RowKernels.Product(present, share.scale(), ZEROS, ofNeighbours));
        }
        double[] rowSums = integrated.weight(mass.rowSums());
        double[] given = lumped.of(s);
        double[] counts = free.of(s);
        double[] improved = next.of(s);
        double change = 0;
        for (int i = 0, row = first; i < count; i++, row++) {
            improved[row] = given[row] + counts[row] * ((1 - rowSums[row]) * present[row] + ofNeighbours[i]);
            change = Math.max(change, Math.abs(improved[row] - present[row]));
        }
        return change;
    }

    /** That of its reactions, and of the products in one iteration. */
    Workload workload() {
        return integrated.workload(
                program, masses.stream().map(UpwindedForm.Mass::offDiagonal).toList());
    }

    /** How many a solve usually takes. */
    double iterations() {
        return meanIterations;
    }
}
