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

    /** The bands reach up to this share of the mesh's highest wave number; docs/methods.md has them, and the one above. */
    private static final double SHORTEST_WAVE = 0.1;

    /** The top band has a term that lies in the interface as it is. The inverses add up, so the others have it so many times over. */
    public static final double OUTRIGHT = 3;

    /** This share of the slowest diffusive rate keeps a norm definite where no Dirichlet node touches the interface. */
    private static final double LEAST_RATE = 0.01;

    /** A consistent mass is down to a third or a quarter of the lumped one, and a band fits both best between the two. */
    private static final double LUMPING = 0.4;

    /** A subdomain's volume is estimated from about so many cells: the bands' limits need no more. */
    private static final int SAMPLED_CELLS = 64;

    private final Patch patch;
    private final Facets facets;
    private final Layout layout;
    private final Coupling coupling;
    private final double[] samples;
    private final FacetSamples places;
    private final Facet facet;
    private final List<Lower> lower;
    private final double[] velocity = new double[3];

    /**
     * Terms on faces of the mesh: those of a flux, or of the species that live there.
     *
     * @param crossing the faces that reach into the subdomain, with their own faces on the interface as the cut ones
     * @param lying the subdomain's patch, with those that lie in the interface as the cut ones
     */
    public record Lower(Samples crossing, Samples lying) {}

    /** The samples are those of {@link FacetSamples}, for each cut face. */
    public InterfaceMatrices(
            Patch patch, Facets facets, Layout layout, Coupling coupling, double[] samples, List<Lower> lower) {
        this.lower = lower;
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
     * and {@code middle} more.
     */
    public List<SparseMatrix> bands(int middle) {
        List<SparseMatrix> bands = Stream.generate(() -> new SparseMatrix(facets.graph(), layout, coupling))
                .limit(middle + 1L)
                .toList();
        double lowest = Math.PI / root(volume(new Simplex(patch.element())), patch.element());
        addBands(new Samples(patch, samples), facets, lowest, bands);
        for (Lower term : lower) {
            addBands(term.crossing(), Facets.of(term.crossing().patch()).on(facets.graph()), lowest, bands);
            addOutright(term.lying(), bands);
        }
        return bands;
    }

    /** By band, about how many times stiffer its links are than the Schur complement's between the same nodes. */
    public double[] linksOverSchurs(int middle) {
        double lowest = Math.PI / root(patch.nodeCount(), patch.element());
        double ratio = Math.pow(Math.max(SHORTEST_WAVE * Math.PI / lowest, 2), 1.0 / Math.max(1, middle));
        return IntStream.rangeClosed(0, middle)
                .mapToDouble(j -> Math.PI / 2 / (j == 0 ? lowest : lowest * Math.pow(ratio, j - 1) * (ratio - 1)))
                .toArray();
    }

    /** A term on faces that cross the interface is like one in the cells, on facets of one dimension less. */
    private void addBands(Samples beside, Facets cut, double lowest, List<SparseMatrix> bands) {
        Patch cells = beside.patch();
        Element element = cells.element();
        Simplex cell = new Simplex(element);
        Facet on = new Facet(cells, cut);
        int middle = bands.size() - 1;
        double[] limits = new double[middle + 1];
        int[] pairs = bands.get(0).pairs(0, coupling.species());
        for (int face = 0; face < cells.cutFaces().length; face++) {
            cell.load(cells.points(), cells.cells(), Faces.cell(cells.cutFaces()[face]) * element.nodes());
            double spacing = root(cell.measure() * Element.inABox(element.dimension()), element) / element.order();
            double range = Math.max(SHORTEST_WAVE * Math.PI / spacing / lowest, 2);
            double ratio = middle <= 1 ? range : Math.pow(range, 1.0 / middle);
            limits[0] = lowest;
            for (int j = 1; j <= middle; j++) {
                limits[j] = limits[j - 1] * ratio;
            }
            for (int part = 0; part < cut.perFace(); part++) {
                on.load(face * cut.perFace() + part);
                for (int j = 0; j < bands.size(); j++) {
                    addToBand(
                            on,
                            beside.values(),
                            face * places.count(),
                            Band.of(j, limits, element.dimension()),
                            bands.get(j),
                            pairs);
                }
            }
        }
    }

    /**
     * What one band makes of a facet's coefficients.
     *
     * @param across the square of its wave number across the facet
     * @param decays whether convection across the facet counts
     */
    private record Band(double massWeight, double stiffnessWeight, double across, boolean decays) {
        static Band of(int j, double[] limits, int dimension) {
            double from = j == 0 ? 0 : limits[j - 1];
            double to = limits[j];
            double weight = Math.PI / 2 / (to - from);
            if (j > 0) {
                return new Band(weight, weight, from * to, true);
            }
            // In the lowest band the facets stand for the subdomains' volume, in each of their directions. Points have
            // none to diffuse in.
            return new Band(weight / dimension, dimension > 1 ? weight / (dimension - 1) : 0, 0, false);
        }
    }

    private void addToBand(Facet on, double[] values, int at, Band band, SparseMatrix matrix, int[] pairs) {
        for (int pair : pairs) {
            boolean own = pair < coupling.species();
            double rate = values[at + places.reaction(pair)] + values[at + places.across(pair)] * band.across();
            on.addLumpedMass(
                    band.massWeight()
                            * (own && band.decays() ? rate + values[at + places.convectiveDecay(pair)] : rate),
                    matrix,
                    pair);
            if (band.stiffnessWeight() > 0 && values[at + places.along(pair)] != 0) {
                on.addStiffness(band.stiffnessWeight() * values[at + places.along(pair)], matrix, pair);
            }
            if (own && band.stiffnessWeight() > 0) {
                System.arraycopy(values, at + places.velocity(pair), velocity, 0, 3);
                if (Simplex.dot(velocity, velocity) > 0) {
                    on.addConvection(band.stiffnessWeight(), velocity, matrix, pair);
                }
            }
        }
    }

    /** A term that lies in the interface is a part of the Schur complement as it stands. */
    private void addOutright(Samples lying, List<SparseMatrix> bands) {
        Facets cut = Facets.of(lying.patch()).on(facets.graph());
        Facet on = new Facet(lying.patch(), cut);
        int[] pairs = bands.get(0).pairs(0, coupling.species());
        for (int index = 0; index < lying.patch().cutFaces().length * cut.perFace(); index++) {
            on.load(index);
            int at = index / cut.perFace() * places.count();
            for (SparseMatrix band : bands) {
                addToBand(on, lying.values(), at, new Band(LUMPING * OUTRIGHT, OUTRIGHT, 0, false), band, pairs);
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
                if (!facet.has(layout, s)) {
                    continue;
                }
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

    private static double root(double volume, Element element) {
        return switch (element.dimension()) {
            case 1 -> volume;
            case 2 -> Math.sqrt(volume);
            default -> Math.cbrt(volume);
        };
    }
}
