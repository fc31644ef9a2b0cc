package org.steklov.solver.precondition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleEVD;
import org.ejml.simple.SimpleMatrix;
import org.steklov.solver.placement.Domain;
import org.steklov.solver.skeleton.TreeFactor;
import org.steklov.solver.sparse.Block;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/**
 * The action of {@link SobolevExact} by inverse generalised Lanczos (Arioli and Loghin): with {@code T = K^-1 M}, it
 * is {@code T^(exponent - 1) K^-1 r}, and a few Lanczos vectors of T stand in for T. It is not linear in r.
 */
public final class SobolevLanczos implements Preconditioner {

    /** A new vector this short, beside the first entry of the projection, is rounding: the space is complete. */
    private static final double EXHAUSTED = 1e-12;

    private final Domain domain;
    private final double exponent;
    private final int count;
    private final Each<Norms> norms;

    /** One member's share of the two matrices, and of each species' factors of the stiffness. */
    private record Norms(InterfaceMesh mesh, List<TreeFactor> stiffness) {
        void update(InterfaceMesh.Order order, int species) {
            mesh.assemble(order);
            stiffness.clear();
            IntStream.range(0, species)
                    .forEach(s -> stiffness.add(
                            mesh.factor(mesh.matrix(0), layout -> List.of(Block.ofOne(s, layout)), null)));
        }
    }

    public SobolevLanczos(Domain domain, double exponent, int count) {
        this.domain = domain;
        this.exponent = exponent;
        this.count = count;
        norms = domain.subdomains().map(subdomains -> new Norms(new InterfaceMesh(subdomains), new ArrayList<>()));
    }

    @Override
    public void update(DiscreteSystem system, State state) {
        InterfaceMesh.Order order = InterfaceMesh.Order.ofNorms(system, state);
        int species = domain.species();
        norms.run(own -> own.update(order, species));
    }

    @Override
    public boolean isDefinite() {
        return false;
    }

    @Override
    public void apply(Vector r, Vector z) {
        z.fill(0);
        for (int s = 0; s < domain.species(); s++) {
            int species = s;
            Vector start = r.zeros();
            start.setEach(row -> row.species() == species ? r.at(row) : 0);
            solve(s, start);
            addPower(s, start, z);
        }
    }

    private void addPower(int species, Vector start, Vector z) {
        List<Vector> basis = new ArrayList<>();
        SimpleMatrix projected = new SimpleMatrix(count, count);
        double size = massNorm(start);
        Vector next = start;
        for (double length = size;
                basis.size() < count && length > (basis.isEmpty() ? 0 : EXHAUSTED * projected.get(0, 0));
                length = massNorm(next)) {
            int j = basis.size();
            next.setScaled(1 / length, next);
            basis.add(next);
            next = timesMass(next);
            solve(species, next);
            Vector weighted = timesMass(next);
            for (int i = 0; i <= j; i++) {
                double entry = weighted.dot(basis.get(i));
                projected.set(i, j, entry);
                projected.set(j, i, entry);
                next.add(-entry, basis.get(i));
            }
        }
        if (basis.isEmpty()) {
            return;
        }
        SimpleEVD<SimpleMatrix> spectrum =
                projected.extractMatrix(0, basis.size(), 0, basis.size()).eig();
        for (int k = 0; k < basis.size(); k++) {
            SimpleMatrix mode = requireNonNull(spectrum.getEigenVector(k));
            double weight = size * mode.get(0) * Math.pow(Math.abs(spectrum.getEigenvalue(k).real), exponent - 1);
            for (int i = 0; i < basis.size(); i++) {
                z.add(weight * mode.get(i), basis.get(i));
            }
        }
    }

    private void solve(int species, Vector x) {
        norms.run(own ->
                own.stiffness().get(species).solve(x.here().values(), x.here().values()));
    }

    private Vector timesMass(Vector x) {
        Vector product = x.zeros();
        norms.run(own -> own.mesh()
                .multiply(
                        own.mesh().matrix(1), x.here().values(), product.here().values()));
        return product;
    }

    private double massNorm(Vector x) {
        return Math.sqrt(x.dot(timesMass(x)));
    }
}
