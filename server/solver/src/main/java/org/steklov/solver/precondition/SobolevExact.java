package org.steklov.solver.precondition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.solver.host.Memory;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.sparse.Factor;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.system.DiscreteSystem;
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

    private record Term(double weight, Factor factor) {}

    private final Domain domain;
    private final double exponent;
    private final Memory memory;
    private final InterfaceMesh mesh;
    private List<List<Term>> bySpecies = List.of();

    public SobolevExact(Domain domain, double exponent, Memory memory) {
        this.domain = domain;
        this.exponent = Math.max(INSIDE, Math.min(1 - INSIDE, exponent));
        this.memory = memory;
        mesh = new InterfaceMesh(domain);
    }

    private void claimMemory() {
        long bytes = TERMS * mesh.factorBytes();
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
        List<SparseMatrix> norms = mesh.norms(system, state);
        if (bySpecies.isEmpty()) {
            claimMemory();
        }
        BitSet fixed = system.constraints().fixed();
        bySpecies = domain.work().map(domain.species(), s -> terms(norms.get(0), norms.get(1), s, fixed));
    }

    private List<Term> terms(SparseMatrix stiffness, SparseMatrix mass, int s, BitSet fixed) {
        double top = mass.layout()
                .nodesOf(s)
                .filter(node -> !fixed.get(mass.layout().unknown(node, s)))
                .mapToDouble(node -> stiffness.diagonal()[s][node] / mass.diagonal()[s][node])
                .filter(ratio -> ratio > 0)
                .max()
                .orElse(1);
        SparseMatrix shifted = new SparseMatrix(mass.graph(), mass.layout(), mass.coupling());
        List<Term> terms = new ArrayList<>();
        for (int j = 0; j < TERMS; j++) {
            double shift = top * Math.exp(j * SPACING - BELOW);
            double weight = Math.sin(Math.PI * exponent) / Math.PI * SPACING * Math.pow(shift, 1 - exponent);
            if (j == 0 || j == TERMS - 1) {
                weight /= -Math.expm1(-SPACING * (j == 0 ? 1 - exponent : exponent));
            }
            Arrays.setAll(shifted.diagonal()[s], i -> stiffness.diagonal()[s][i] + shift * mass.diagonal()[s][i]);
            Arrays.setAll(
                    shifted.offDiagonal()[s], i -> stiffness.offDiagonal()[s][i] + shift * mass.offDiagonal()[s][i]);
            terms.add(new Term(weight, mesh.factor(shifted, Block.ofOne(s, mass.layout()), null)));
        }
        return terms;
    }

    @Override
    public boolean isDefinite() {
        return bySpecies.stream()
                .flatMap(List::stream)
                .allMatch(term -> term.factor().isDefinite());
    }

    @Override
    public void apply(Vector r, Vector z) {
        z.edit(fields -> apply(r.fetch().values(), fields.values()));
    }

    private void apply(double[] r, double[] z) {
        Arrays.fill(z, 0);
        domain.work().forEach(domain.species(), s -> {
            double[] solved = new double[r.length];
            for (Term term : bySpecies.get(s)) {
                System.arraycopy(r, 0, solved, 0, r.length);
                term.factor().solve(solved, domain.work());
                domain.unknowns().interfaceLayout().unknownsOf(s).forEach(i -> z[i] += term.weight() * solved[i]);
            }
        });
    }
}
