package org.steklov.solver.trust;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.Text;
import org.steklov.mesh.Element;
import org.steklov.result.Statistics;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.ReportForms;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Terrain;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.term.Layers;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** Says how much error the mesh causes in a last state, and warns where that is too much. */
public final class MeshError {

    /** An error beyond this share would mislead someone who only looks at the picture. */
    private static final double TOLERATED = 0.05;

    /** A species this far below its own peak, or the terms that cancel in it, is noise, whatever its shape. */
    private static final double NOISE = 1e-6;

    /** An {@linkplain Layers#unevenExchange uneven exchange} of this share of its species leaves an error of some per cent downstream. */
    private static final double MOST_UNEVEN_EXCHANGE = 0.2;

    private final DiscreteSystem system;
    private final Model posed;
    private final Element element;
    private final double end;

    /** {@code posed} is the model as the user gave it, and {@code end} is 0 for a steady problem. */
    public MeshError(DiscreteSystem system, Model posed, double end) {
        this.system = system;
        this.posed = posed;
        this.end = end;
        element = system.domain().decomposition().space().element();
    }

    /** The statistics with their estimates. {@code scales} gives for each species the size beside which it may be mere noise,
     * and {@code smearing} has the L2 errors of the drifts.
     */
    public List<Statistics> addTo(
            List<Statistics> statistics, Vector values, Fields fetched, Supplier<double[]> scales, double[] smearing) {
        double[] sizes = statistics.stream()
                .mapToDouble(one -> Math.max(Double.MIN_NORMAL, Math.max(-one.min(), one.max())))
                .toArray();
        Terrain terrain = system.constraints().terrain();
        List<SquaredError> errors = InterpolationError.of(
                terrain,
                new Materials(posed, element, end),
                fetched,
                sizes,
                system.domain().work());
        double[] atRim = atRim(fetched, sizes);
        double[] estimates = new double[sizes.length];
        for (int s = 0; s < sizes.length; s++) {
            int species = s;
            double norm = statistics.get(s).l2Norm();
            if (norm / sizes[s] > 0) {
                double squared = errors.get(s).withSpreading(terrain.cellsOf(s).space()) + atRim[s];
                estimates[s] = judged(
                        s,
                        Math.sqrt(squared) / (norm / sizes[s]),
                        errors.get(s),
                        Math.min(1, smearing[s] / norm),
                        () -> sizes[species] <= NOISE * scales.get()[species]);
            }
        }
        for (NarrowFeatures.Miss miss : NarrowFeatures.of(
                posed,
                system.constraints().supports(),
                end,
                system.domain().work().cancellation())) {
            warn(miss);
            if (miss.species() < estimates.length) {
                estimates[miss.species()] =
                        Math.max(estimates[miss.species()], miss.finding().share());
            }
        }
        warnOfUnevenExchanges(values, Arrays.copyOf(sizes, posed.speciesCount()), scales);
        return IntStream.range(0, sizes.length)
                .mapToObj(s -> statistics.get(s).withMeshError(estimates[s]))
                .toList();
    }

    /** A species' estimate, from that by its bends and that of its smearing. It gets one warning at most. */
    private double judged(int species, double byBends, SquaredError error, double smeared, BooleanSupplier isNoise) {
        if (Math.max(byBends, smeared) <= TOLERATED) {
            return Math.max(byBends, smeared);
        }
        if (isNoise.getAsBoolean()) {
            return byBends <= TOLERATED ? byBends : 0;
        }
        if (byBends > TOLERATED) {
            warn(species, byBends, error.place());
            return byBends;
        }
        warnOfSmearing(species, smeared);
        return smeared;
    }

    private void warnOfUnevenExchanges(Vector values, double[] sizes, Supplier<double[]> scales) {
        Optional<Form> form = ReportForms.largest(posed, system.weak(), u -> Layers.unevenExchange(u, sizes));
        if (form.isEmpty()) {
            return;
        }
        Tally exchanges = system.integrate(form.get(), Slot.AUXILIARY, State.steady(end, values));
        for (int s = 0; s < sizes.length; s++) {
            if (exchanges.depth(s) > MOST_UNEVEN_EXCHANGE * sizes[s] && sizes[s] > NOISE * scales.get()[s]) {
                system.monitor()
                        .warn(
                                "the mesh is too coarse for " + system.nameOf(s) + " near "
                                        + exchanges.negative(s).orElseThrow()
                                        + ", where it reacts within one cell with a species that flows or diffuses otherwise, so all that lies downstream may be wrong; make the cells smaller there, or raise mesh.refine");
            }
        }
    }

    private double[] atRim(Fields values, double[] sizes) {
        double[] squares = new double[sizes.length];
        Terrain terrain = system.constraints().terrain();
        Map<Integer, CurvedRim> rims = new HashMap<>();
        for (Entry entry : posed.entries()) {
            int s = entry.species();
            if (element.order() == 2
                    && element.dimension() > 1
                    && entry.role() == Entry.Role.DIRICHLET
                    && !terrain.cellsOf(s).space().mesh().isCurved()) {
                squares[s] += rims.computeIfAbsent(
                                posed.geography().firstAlike(s),
                                first -> new CurvedRim(
                                        terrain.cellsOf(s), terrain.edgeOf(s).all()))
                        .squaredError(entry, system.constraints().supports().of(entry), end, values, sizes[s]);
            }
        }
        return squares;
    }

    private void warn(int species, double estimate, double[] place) {

        system.monitor()
                .warn("the mesh is too coarse for " + system.nameOf(species) + ", whose error is about "
                        + percent(estimate) + " and largest near " + Text.point(place)
                        + "; make the cells smaller there, or raise mesh.refine"
                        + (element.order() == 1 ? " or mesh.order" : ""));
    }

    private void warnOfSmearing(int species, double estimate) {
        system.monitor()
                .warn(
                        "the mesh is too coarse for the drift of " + system.nameOf(species)
                                + ": the diffusion that keeps it positive smears it by about " + percent(estimate)
                                + "; raise mesh.refine, which at least halves that, or set solver.stabilization = \"supg\", which is sharper but may undershoot");
    }

    private void warn(NarrowFeatures.Miss miss) {
        String what = miss.kind() == NarrowFeatures.Kind.BARRIER
                ? "the resistance to diffusion"
                : "the integral of one of its terms";
        system.monitor()
                .warnOnce(
                        "narrow " + miss.key(),
                        () -> "the mesh is too coarse for " + miss.key() + ": it gets " + what + " wrong by about "
                                + percent(miss.finding().share()) + ", most of that near "
                                + Text.point(miss.finding().place())
                                + "; make the cells there smaller than the feature, or raise mesh.refine");
    }

    private static String percent(double share) {
        return Text.number(100 * share, 2) + "%";
    }
}
