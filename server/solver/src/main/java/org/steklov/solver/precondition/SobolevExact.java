package org.steklov.solver.precondition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.host.Room;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.placement.Subdomains;
import org.steklov.solver.skeleton.TreeFactor;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Extremes;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * Kammogne's S2: for each species, the inverse of {@code M (M^-1 K)^exponent}. In place of his dense eigenproblem, the
 * power is Balakrishnan's integral of {@code s^-exponent (K + s M)^-1}. The trapezoidal rule in {@code log s} gives that to
 * about six digits with some forty sparse factors.
 */
public final class SobolevExact implements Preconditioner {

    /** The rule's step in {@code log s}, which gives those digits. */
    private static final double SPACING = 1.2;
    /** How far, in {@code log s}, the rule reaches above the spectrum and below its top; beyond, it is summed as a series. */
    private static final double ABOVE = 12;

    private static final double BELOW = 36;
    private static final int TERMS = (int) ((ABOVE + BELOW) / SPACING);

    /** The integral diverges at the exponents 0 and 1, so they are moved this far inside. */
    private static final double INSIDE = 1e-9;

    private final Room memory;
    private final Each<Terms> terms;
    private boolean claimed;
    private boolean definite;

    public SobolevExact(Domain domain, double exponent, Room memory) {
        this.memory = memory;
        double inside = Math.max(INSIDE, Math.min(1 - INSIDE, exponent));
        terms = domain.subdomains().map(subdomains -> new Terms(subdomains, inside));
    }

    private void claimMemory() {
        long bytes = TERMS
                * terms.ask(own -> own.mesh.factorBytes()).stream()
                        .mapToLong(each -> each)
                        .sum();

        if (!memory.tryAdd(bytes)) {
            throw new SteklovException(
                    SteklovException.Kind.OVER_LIMIT,
                    "solver.preconditioner",
                    "the interface is too large for sobolev-exact: it needs " + Text.bytes((double) bytes)
                            + " more, which is over the limit; use sobolev");
        }
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        InterfaceMesh.Order order = InterfaceMesh.Order.ofNorms(system, state);
        terms.run(own -> own.mesh.assemble(order));
        if (!claimed) {
            claimMemory();
            claimed = true;
        }
        double[] tops = Extremes.largest(terms.ask(Terms::tops));
        Arrays.setAll(tops, s -> tops[s] > 0 ? tops[s] : 1);
        definite = terms.all(own -> own.factor(tops));
    }

    @Override
    public boolean isDefinite() {
        return definite;
    }

    @Override
    public void apply(Vector r, Vector z) {
        terms.run(own -> own.apply(r.here(), z.here()));
    }

    /** The factors of one shift for each species, and what their solutions count for. */
    private record Term(double[] weights, TreeFactor factor) {}

    /** One member's share of the rule's terms. */
    private static final class Terms {
        private final InterfaceMesh mesh;
        private final int species;
        private final double exponent;
        private List<Term> all = List.of();

        Terms(Subdomains subdomains, double exponent) {
            this.exponent = exponent;
            mesh = new InterfaceMesh(subdomains);
            species = subdomains.unknowns().layout().species();
        }

        /** By species, the top of the spectrum as the diagonals show it. */
        double[] tops() {
            double[] tops = new double[species];
            List<SparseMatrix> stiffnesses = mesh.matrix(0);
            List<SparseMatrix> masses = mesh.matrix(1);
            for (int province = 0; province < masses.size(); province++) {
                SparseMatrix stiffness = stiffnesses.get(province);
                SparseMatrix mass = masses.get(province);
                BitSet fixed = mesh.fixed(province);
                Arrays.setAll(
                        tops,
                        s -> mass.layout()
                                .nodesOf(s)
                                .filter(node -> !fixed.get(mass.layout().unknown(node, s)))
                                .mapToDouble(node -> stiffness.diagonal()[s][node] / mass.diagonal()[s][node])
                                .filter(Double::isFinite)
                                .reduce(tops[s], Math::max));
            }
            return tops;
        }

        /** Returns whether its factors are definite. */
        boolean factor(double[] tops) {
            all = List.of();
            all = IntStream.range(0, TERMS).mapToObj(j -> term(j, tops)).toList();
            return all.stream().allMatch(term -> term.factor().isDefinite());
        }

        private Term term(int j, double[] tops) {
            double[] shifts = Arrays.stream(tops)
                    .map(top -> top * Math.exp(j * SPACING - BELOW))
                    .toArray();
            List<SparseMatrix> stiffness = mesh.matrix(0);
            List<SparseMatrix> mass = mesh.matrix(1);
            List<SparseMatrix> shifted = IntStream.range(0, mass.size())
                    .mapToObj(province -> shifted(stiffness.get(province), shifts, mass.get(province)))
                    .toList();
            return new Term(
                    Arrays.stream(shifts).map(shift -> weight(j, shift)).toArray(),
                    mesh.factor(shifted, layout -> Block.of(layout, /* coupled= */ false), null));
        }

        private double weight(int j, double shift) {
            double weight = Math.sin(Math.PI * exponent) / Math.PI * SPACING * Math.pow(shift, 1 - exponent);
            boolean atEnd = j == 0 || j == TERMS - 1;
            return atEnd ? weight / -Math.expm1(-SPACING * (j == 0 ? 1 - exponent : exponent)) : weight;
        }

        private static SparseMatrix shifted(SparseMatrix stiffness, double[] shifts, SparseMatrix mass) {
            SparseMatrix sum = new SparseMatrix(mass.graph(), mass.layout(), mass.coupling());
            IntStream.range(0, shifts.length).forEach(s -> {
                Arrays.setAll(sum.diagonal()[s], i -> stiffness.diagonal()[s][i] + shifts[s] * mass.diagonal()[s][i]);
                Arrays.setAll(
                        sum.offDiagonal()[s],
                        i -> stiffness.offDiagonal()[s][i] + shifts[s] * mass.offDiagonal()[s][i]);
            });
            return sum;
        }

        void apply(Fields r, Fields z) {
            Arrays.fill(z.values(), 0);
            double[] solved = new double[r.values().length];
            int[] speciesOf =
                    IntStream.range(0, solved.length).map(r.layout()::speciesOf).toArray();
            for (Term term : all) {
                term.factor().solve(r.values(), solved);
                for (int i = 0; i < solved.length; i++) {
                    z.values()[i] += term.weights()[speciesOf[i]] * solved[i];
                }
            }
        }
    }
}
