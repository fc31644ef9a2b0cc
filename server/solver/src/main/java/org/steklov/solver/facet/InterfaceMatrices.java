package org.steklov.solver.facet;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.mesh.Element;
import org.steklov.mesh.Faces;
import org.steklov.mesh.Simplex;
import org.steklov.solver.form.FacetSamples;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.sparse.SparseMatrix;
import org.steklov.solver.vector.Layout;

/** One subdomain's share of the sparse matrices from which the interface preconditioners are made. */
public final class InterfaceMatrices {

    /** The top band begins at this share of the mesh's highest wave number; docs/methods.md has the bands. */
    private static final double SHORTEST_WAVE = 0.7;

    /** This share of the slowest diffusive rate keeps a norm definite where no Dirichlet node touches the interface. */
    private static final double LEAST_RATE = 0.01;

    /** A subdomain's volume is estimated from about so many cells: the bands' limits need no more. */
    private static final int SAMPLED_CELLS = 64;

    private final Patch patch;
    private final Facets facets;
    private final Layout layout;
    private final Coupling coupling;
    private final double[] samples;
    private final FacetSamples places;
    private final Facet facet;

    /** The samples are those of {@link FacetSamples}, for each cut face. */
    public InterfaceMatrices(Patch patch, Facets facets, Layout layout, Coupling coupling, double[] samples) {
        this.patch = patch;
        this.facets = facets;
        this.layout = layout;
        this.coupling = coupling;
        this.samples = samples;
        places = new FacetSamples(coupling);
        facet = new Facet(patch, facets);
    }

    /**
     * The bands of {@code l^-1/2 = (2/pi) Int ds / (l + s^2)}, each as the matrix whose inverse it is: the lowest,
     * {@code middle} more, and the top one, which has no entries between nodes.
     */
    public List<SparseMatrix> bands(int middle) {
        int dimension = patch.element().dimension();
        List<SparseMatrix> bands = Stream.generate(() -> new SparseMatrix(facets.graph(), layout, coupling))
                .limit(middle + 2L)
                .toList();
        Simplex cell = new Simplex(patch.element());
        double lowest = Math.PI / root(volume(cell));
        double[] limits = new double[middle + 1];
        double[] velocity = new double[3];
        for (int face = 0; face < patch.cutFaces().length; face++) {
            cell.load(
                    patch.points(),
                    patch.cells(),
                    Faces.cell(patch.cutFaces()[face]) * patch.element().nodes());
            double spacing = root(cell.measure() * Element.inABox(dimension))
                    / patch.element().order();
            double range = Math.max(SHORTEST_WAVE * Math.PI / spacing / lowest, 2);
            double ratio = middle == 1 ? range : Math.pow(range, 1.0 / middle);
            limits[0] = lowest;
            for (int j = 1; j <= middle; j++) {
                limits[j] = limits[j - 1] * ratio;
            }
            for (int part = 0; part < facets.perFace(); part++) {
                facet.load(face * facets.perFace() + part);
                addToBands(face * places.count(), limits, velocity, bands);
            }
        }
        return bands;
    }

    private void addToBands(int at, double[] limits, double[] velocity, List<SparseMatrix> bands) {
        int dimension = patch.element().dimension();
        int species = coupling.species();
        for (int j = 0; j < bands.size(); j++) {
            SparseMatrix band = bands.get(j);
            boolean top = j == limits.length;
            double from = j == 0 ? 0 : limits[j - 1];
            double to = top ? from : limits[j];
            double weight = Math.PI / 2 / (top ? from : to - from);
            // In the lowest band the facets stand for the subdomains' volume, in each of their directions.
            double massWeight = j == 0 ? weight / dimension : weight;
            double stiffnessWeight = j == 0 ? weight / (dimension - 1) : weight;
            for (int pair = 0; pair < coupling.pairs(); pair++) {
                double rate = samples[at + places.reaction(pair)] + samples[at + places.across(pair)] * from * to;
                if (pair < species && j > 0) {
                    rate += samples[at + places.convectiveDecay(pair)];
                }
                facet.addLumpedMass(massWeight * rate, band, pair);
                if (!top && samples[at + places.along(pair)] != 0) {
                    facet.addStiffness(stiffnessWeight * samples[at + places.along(pair)], band, pair);
                }
                if (pair < species && !top) {
                    System.arraycopy(samples, at + places.velocity(pair), velocity, 0, 3);
                    if (Simplex.dot(velocity, velocity) > 0) {
                        facet.addConvection(stiffnessWeight, velocity, band, pair);
                    }
                }
            }
        }
    }

    /** Kammogne's {@code d L + a M} and {@code M}, of which this side gives half. */
    public List<SparseMatrix> norms(double meshLength) {
        int species = coupling.species();
        SparseMatrix stiffness = new SparseMatrix(facets.graph(), layout, Coupling.none(species));
        SparseMatrix mass = new SparseMatrix(facets.graph(), layout, Coupling.none(species));
        for (int index = 0; index < patch.cutFaces().length * facets.perFace(); index++) {
            facet.load(index);
            int at = index / facets.perFace() * places.count();
            for (int s = 0; s < species; s++) {
                double diffusion = samples[at + places.along(s)];

                double rate =
                        Math.max(samples[at + places.reaction(s)], LEAST_RATE * diffusion / (meshLength * meshLength));
                facet.addStiffness(diffusion / 2, stiffness, s);
                facet.addMass(rate / 2, stiffness, s);
                facet.addMass(0.5, mass, s);
            }
        }
        return List.of(stiffness, mass);
    }

    /** Whether a species' own reaction acts on any cut face. */
    public boolean reacts(int species) {
        return IntStream.range(0, patch.cutFaces().length)
                .anyMatch(face -> samples[face * places.count() + places.reaction(species)] != 0);
    }

    private double volume(Simplex cell) {
        int step = 1 + patch.cellCount() / SAMPLED_CELLS;
        double sum = 0;
        int count = 0;
        for (int index = 0; index < patch.cellCount(); index += step, count++) {
            sum += cell.load(
                            patch.points(),
                            patch.cells(),
                            index * patch.element().nodes())
                    .measure();
        }
        return sum / count * patch.cellCount();
    }

    private double root(double volume) {
        return patch.element().dimension() == 2 ? Math.sqrt(volume) : Math.cbrt(volume);
    }
}
