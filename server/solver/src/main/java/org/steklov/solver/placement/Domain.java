package org.steklov.solver.placement;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Spread;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.LocalVector;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.SharedVector;
import org.steklov.solver.step.Step;
import org.steklov.solver.subdomain.Conditions;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/** One problem's vectors, and the steps that its subdomains take on them. Whatever several add to an unknown is summed in a fixed order. */
public final class Domain {
    private final Unknowns unknowns;
    private final Each<Subdomains> subdomains;
    private final Work work;

    /** Starts the {@linkplain #subdomainsOf subdomains} on a problem, with the conditions of each. {@code work} is the leader's. */
    public Domain(Each<List<Subdomain>> held, Unknowns unknowns, List<Conditions> conditions, Work work) {
        this.unknowns = unknowns;
        this.work = work;
        Spread spread = unknowns.decomposition().spread();
        Each<List<Conditions>> dealt = spread.team().deal(rank -> spread.ofMember(rank, conditions));
        subdomains = unknowns.shards().map(own -> new Subdomains(own, held.here(), dealt.here()));
    }

    /** Each member's, which may serve one problem after another. */
    public static Each<List<Subdomain>> subdomainsOf(Decomposition decomposition) {
        return decomposition
                .spread()
                .shards()
                .map(shard ->
                        Subdomain.of(shard.parts().stream().map(Part::patch).toList()));
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    public Work work() {
        return work;
    }

    public Decomposition decomposition() {
        return unknowns.decomposition();
    }

    /** For what the steps below cannot do. */
    public Each<Subdomains> subdomains() {
        return subdomains;
    }

    /** How many species there are. */
    public int species() {
        return unknowns.layout().species();
    }

    /** Zeros for all the unknowns. */
    public Vector newVector() {
        return unknowns.rows().newVector();
    }

    /** Zeros for the interface's unknowns. */
    public Vector newInterfaceVector() {
        return unknowns.interfaceRows().newVector();
    }

    /** Copies the interface's values, between vectors of either kind. */
    public void copyInterface(Vector from, Vector to) {
        subdomains.run(own -> own.copyInterface(from.here().values(), to.here().values()));
    }

    /** Integrates a form, and returns each province's readings. Its vector is summed if there is a {@code sum}. */
    public List<Readings> integrate(Integrate step, State state, @Nullable Vector sum) {
        if (sum != null && !step.form().hasVector()) {
            throw new IllegalArgumentException("the form has no vector to sum");
        }
        return subdomains.ask(own -> own.integrate(step, state, sum)).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Sums the vectors that the subdomains give. */
    public void assemble(Step<Nothing, LocalVector> step, Vector sum) {
        subdomains.run(own -> own.assemble(step, sum.here().values()));
    }

    /** Sums what the subdomains make of their parts of {@code x}, which is another vector than {@code sum}. */
    public void assemble(Step<LocalVector, LocalVector> step, Vector x, Vector sum) {
        subdomains.run(own -> own.assemble(step, x.here().values(), sum.here().values()));
    }

    /** Likewise for vectors on the interface. */
    public void assembleOnInterface(Step<SharedVector, SharedVector> step, Vector x, Vector sum) {
        subdomains.run(own ->
                own.assembleOnInterface(step, x.here().values(), sum.here().values()));
    }

    /** Replaces the interiors of a vector by those that the subdomains make of their parts of it. */
    public void updateInteriors(Step<LocalVector, LocalVector> step, Vector x) {
        subdomains.run(own -> own.updateInteriors(step, x.here().values()));
    }

    /** A vector's species as {@link Unknowns#onMesh} has them. */
    public List<double[]> onMesh(Vector values) {
        return unknowns().onMesh(values.fetch(), work());
    }

    /** The inverse of {@link #onMesh}. */
    public Vector fromMesh(List<double[]> onMesh) {
        Vector values = newVector();
        Fields fields = new Fields(values.layout());
        unknowns().fromMesh(onMesh, fields);
        values.assign(fields);
        return values;
    }
}
