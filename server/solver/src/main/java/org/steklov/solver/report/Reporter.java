package org.steklov.solver.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.steklov.SteklovException;
import org.steklov.expr.Interval;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.Species;
import org.steklov.result.Compartment;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Statistics;
import org.steklov.solver.form.Form;
import org.steklov.solver.form.ReportForms;
import org.steklov.solver.form.ReportForms.Total;
import org.steklov.solver.model.Geography;
import org.steklov.solver.model.Model;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Space;
import org.steklov.solver.subdomain.Slot;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Tally;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Monitor;

/** Turns whole vectors into statistics and frames. */
public final class Reporter {

    /** Between this and its reciprocal, a value's square times a cell's volume stays within a double's range. */
    private static final double LEAST_SAFE = 1e-100;

    private final DiscreteSystem system;
    private final Decomposition decomposition;
    private final Readouts readouts;
    private final Inflows inflows;
    private final Integrator integrator;
    private final Observer observer;
    private final Form form;
    private boolean gridSent;

    /** A state in numbers. */
    public record Figures(List<Statistics> species, Map<String, Double> integrals) {}

    public Reporter(DiscreteSystem system, Readouts readouts, Observer observer) {
        this.system = system;
        this.readouts = readouts;
        inflows = new Inflows(system);
        integrator = new Integrator(system);
        this.observer = observer;
        decomposition = system.domain().decomposition();
        form = ReportForms.statistics(system.weak());
    }

    /** Reports a frame of a time series, if anyone wants it. */
    public void frame(int index, Supplier<State> reached) {
        if (observer.wantsFields()) {
            Snapshot snapshot = new Snapshot(reached.get());
            send(index, snapshot.state().time(), figures(snapshot), snapshot);
        }
    }

    public void send(int index, double time, Figures figures, Snapshot snapshot) {
        if (!observer.wantsFields()) {
            return;
        }
        system.monitor().enter(Monitor.Phase.OUTPUT);
        if (!gridSent) {
            observer.grid(grid());
            gridSent = true;
        }
        observer.frame(new Frame(
                index,
                time,
                figures.species(),
                system.domain()
                        .unknowns()
                        .onMesh(snapshot.values(), system.domain().work())
                        .subList(0, system.model().ownSpeciesCount()),
                figures.integrals(),
                index == Frame.RESULT
                        ? readouts.section(snapshot.values(), system.model().ownSpeciesCount())
                        : Optional.empty()));
    }

    private Grid grid() {
        Space space = decomposition.space();
        Mesh mesh = space.mesh();
        int[] regions = new int[mesh.cellCount()];
        for (int i = mesh.regions().size() - 1; i >= 0; i--) {
            Group region = mesh.regions().get(i);
            for (int cell : region.members()) {
                regions[cell] = region.number() != 0 ? region.number() : i + 1;
            }
        }
        return new Grid(
                space.element(),
                Double.isNaN(mesh.height()) ? 0 : mesh.height(),
                space.points(),
                space.cells(),
                regions,
                decomposition.partOf(),
                compartments());
    }

    private List<Compartment> compartments() {
        Model model = system.model();
        Geography geography = model.geography();
        return IntStream.range(0, model.ownSpeciesCount())
                .filter(s -> !geography.fills(s) && geography.firstAlike(s) == s)
                .mapToObj(first -> {
                    Space space = system.constraints().terrain().cellsOf(first).space();
                    IntStream cells =
                            IntStream.range(0, space.mesh().cellCount()).filter(cell -> geography.livesIn(first, cell));
                    return new Compartment(
                            String.join("-", model.species().get(first).region()),
                            IntStream.range(0, model.ownSpeciesCount())
                                    .filter(s -> geography.firstAlike(s) == first)
                                    .boxed()
                                    .toList(),
                            space.dimension(),
                            (geography.isOnSheet(first)
                                            ? cells.flatMap(cell -> Arrays.stream(space.nodesOfCell(cell)))
                                            : cells)
                                    .toArray());
                })
                .toList();
    }

    /** The L2 norm, also where the squares underflow or overflow. */
    private double norm(int s, Vector values, double largest, Tally tally) {
        if (largest == 0 || (largest > LEAST_SAFE && largest < 1 / LEAST_SAFE)) {
            return Math.sqrt(tally.total(Total.SQUARE.of(s)));
        }
        Vector scaled = values.zeros();
        scaled.setEach(row -> values.at(row) / largest);
        return largest
                * Math.sqrt(system.integrate(form, Slot.JACOBIAN, State.steady(0, scaled))
                        .total(Total.SQUARE.of(s)));
    }

    public Figures figures(Snapshot snapshot) {
        State state = snapshot.state();
        WholeMesh mesh = new WholeMesh(system.domain(), system.constraints().terrain(), snapshot);
        return new Figures(statistics(snapshot, inflows.at(state, mesh)), integrator.at(state, mesh));
    }

    private List<Statistics> statistics(Snapshot snapshot, List<Map<String, Double>> inflow) {
        Vector values = snapshot.state().values();
        Tally tally = system.integrate(
                form, Slot.JACOBIAN, State.steady(snapshot.state().time(), values));

        int species = system.model().ownSpeciesCount();

        List<Interval> ranges = values.ranges();
        return IntStream.range(0, species)
                .mapToObj(s -> {
                    double min = ranges.get(s).low();
                    double max = ranges.get(s).high();
                    Species given = system.model().species().get(s);
                    boolean exact = !given.exact().byRegion().isEmpty();
                    if (exact && Double.isNaN(tally.total(Total.SQUARED_ERROR.of(s)))) {
                        throw SteklovException.badInput(
                                given.key("exact"), "the exact solution is not finite everywhere in the mesh");
                    }
                    return new Statistics(
                            given.name(),
                            min + 0.0,
                            max + 0.0,
                            tally.total(Total.VALUE.of(s)),
                            norm(s, values, Math.max(-min, max), tally),
                            exact
                                    ? OptionalDouble.of(Math.sqrt(tally.total(Total.SQUARED_ERROR.of(s))))
                                    : OptionalDouble.empty(),
                            exact
                                    ? OptionalDouble.of(Math.sqrt(tally.total(Total.SQUARED_ERROR_OF_GRADIENT.of(s))))
                                    : OptionalDouble.empty(),
                            readouts.probes().read(snapshot.values(), s),
                            OptionalDouble.empty(),
                            inflow.get(s));
                })
                .toList();
    }
}
