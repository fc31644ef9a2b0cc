package org.steklov.solver.placement;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.LocalVector;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.SharedVector;
import org.steklov.solver.step.Step;
import org.steklov.solver.vector.ArrayVector;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/** Keeps whole vectors in this process. For each step it gives every subdomain its part, and sums what comes back. */
public final class CentralDomain implements Domain {
    private final Unknowns unknowns;
    private final Decomposition decomposition;
    private final Subdomains subdomains;
    private final Layout layout;
    private final Work work;
    /** A side is one subdomain's copy of a shared node. Each subdomain's come one after another. */
    private final Fields sides;

    private final int[] firstSide;
    /** The sides of interface node {@code i} are listed in {@link #sidesOfNode} from {@code starts[i]}. */
    private final int[] starts;

    private final int[] sidesOfNode;

    public CentralDomain(Unknowns unknowns, Subdomains subdomains, Work work) {
        this.unknowns = unknowns;
        decomposition = unknowns.decomposition();
        this.subdomains = subdomains;
        layout = unknowns.layout();
        this.work = work;
        List<Part> parts = decomposition.parts();
        firstSide = new int[parts.size() + 1];
        starts = new int[decomposition.interfaceNodes() + 1];
        for (int p = 0; p < parts.size(); p++) {
            firstSide[p + 1] = firstSide[p] + parts.get(p).shared().length;
            for (int node : parts.get(p).shared()) {
                starts[node + 1]++;
            }
        }
        for (int node = 0; node < decomposition.interfaceNodes(); node++) {
            starts[node + 1] += starts[node];
        }
        int[] next = starts.clone();
        sidesOfNode = new int[firstSide[parts.size()]];
        int side = 0;
        for (Part part : parts) {
            for (int node : part.shared()) {
                sidesOfNode[next[node]++] = side++;
            }
        }
        sides = new Fields(unknowns.sharedLayout());
    }

    @Override
    public Work work() {
        return work;
    }

    @Override
    public Vector newVector() {
        return new ArrayVector(layout, work);
    }

    @Override
    public Vector newInterfaceVector() {
        return new ArrayVector(unknowns.interfaceLayout(), work);
    }

    @Override
    public void copyInterface(Vector from, Vector to) {
        System.arraycopy(
                either(from), 0, either(to), 0, unknowns.interfaceLayout().size());
    }

    @Override
    public Unknowns unknowns() {
        return unknowns;
    }

    @Override
    public <I extends Serializable, O extends Serializable> List<O> ask(Step<I, O> step, IntFunction<I> inputs) {
        return subdomains.collect(step, (p, buffers) -> inputs.apply(p), work);
    }

    @Override
    public <O extends Serializable> List<O> inspect(Step<LocalState, O> step, State state) {
        return subdomains.collect(step, localParts(state), work);
    }

    @Override
    public List<Readings> assemble(Integrate step, State state, Vector sum) {
        if (!step.form().hasVector()) {
            throw new IllegalArgumentException("the form has no vector to sum");
        }
        Readings[] readings = new Readings[decomposition.parts().size()];
        ObjIntConsumer<Integrate.Result> take = (result, p) -> {
            takeShare(p, result.vector(), whole(sum));
            readings[p] = result.readings();
        };
        subdomains.perform(step, localParts(state), take, work);
        sumSides(whole(sum));
        return List.of(readings);
    }

    @Override
    public void assemble(Step<Nothing, LocalVector> step, Vector sum) {
        subdomains.perform(step, (p, buffers) -> Nothing.NOTHING, (share, p) -> takeShare(p, share, whole(sum)), work);
        sumSides(whole(sum));
    }

    @Override
    public void assemble(Step<LocalVector, LocalVector> step, Vector x, Vector sum) {
        subdomains.perform(step, localParts(x), (share, p) -> takeShare(p, share, whole(sum)), work);
        sumSides(whole(sum));
    }

    @Override
    public void assembleOnInterface(Step<SharedVector, SharedVector> step, Vector x, Vector sum) {
        subdomains.perform(step, sharedParts(x), (share, p) -> takeSide(p, share.values(), 0), work);
        sumSides(onInterface(sum));
    }

    @Override
    public void updateInteriors(Step<LocalVector, LocalVector> step, Vector x) {
        subdomains.perform(step, localParts(x), (result, p) -> takeInterior(p, result, whole(x)), work);
    }

    private double[] whole(Vector vector) {
        return ArrayVector.arrayOf(vector, layout);
    }

    private double[] either(Vector vector) {
        return vector.layout().equals(layout) ? whole(vector) : onInterface(vector);
    }

    private double[] onInterface(Vector vector) {
        return ArrayVector.arrayOf(vector, unknowns.interfaceLayout());
    }

    private Subdomains.Inputs<LocalState> localParts(State state) {
        Vector rates = state.rates();
        return (p, buffers) -> new LocalState(
                state.time(),
                gather(p, whole(state.values()), buffers),
                rates == null ? null : gather(p, whole(rates), buffers),
                state.shift());
    }

    private Subdomains.Inputs<LocalVector> localParts(Vector x) {
        return (p, buffers) -> new LocalVector(gather(p, whole(x), buffers));
    }

    private Subdomains.Inputs<SharedVector> sharedParts(Vector x) {
        return (p, buffers) -> {
            double[] shared = buffers.take(unknowns.sharedLayoutOf(p).size());
            gatherShared(p, onInterface(x), shared, 0);
            return new SharedVector(shared);
        };
    }

    private double[] gather(int p, double[] whole, Buffers buffers) {
        Part part = decomposition.parts().get(p);
        double[] local = buffers.take(unknowns.layoutOf(p).size());
        System.arraycopy(whole, layout.start(part.firstInterior()), local, 0, interiorSize(p));
        gatherShared(p, whole, local, interiorSize(p));
        return local;
    }

    private void gatherShared(int p, double[] whole, double[] local, int at) {
        int[] shared = decomposition.parts().get(p).shared();
        Layout own = unknowns.sharedLayoutOf(p);
        for (int s = 0; s < layout.species(); s++) {
            for (int i = 0; i < shared.length; i++) {
                if (own.has(i, s)) {
                    local[at + own.unknown(i, s)] = whole[layout.unknown(shared[i], s)];
                }
            }
        }
    }

    private void takeShare(int p, LocalVector share, double[] whole) {
        takeInterior(p, share, whole);
        takeSide(p, share.values(), interiorSize(p));
    }

    private void takeInterior(int p, LocalVector local, double[] whole) {
        Part part = decomposition.parts().get(p);
        System.arraycopy(local.values(), 0, whole, layout.start(part.firstInterior()), interiorSize(p));
    }

    private int interiorSize(int p) {
        return unknowns.layoutOf(p).size() - unknowns.sharedLayoutOf(p).size();
    }

    private void takeSide(int p, double[] local, int from) {
        int start = sides.layout().start(firstSide[p]);
        System.arraycopy(local, from, sides.values(), start, sides.layout().start(firstSide[p + 1]) - start);
    }

    private void sumSides(double[] result) {
        work.forRanges(decomposition.interfaceNodes(), (from, to) -> {
            for (int s = 0; s < layout.species(); s++) {
                for (int node = from; node < to; node++) {
                    if (layout.has(node, s)) {
                        result[layout.unknown(node, s)] = sumOfSides(node, s);
                    }
                }
            }
        });
    }

    private double sumOfSides(int node, int species) {
        double sum = 0;
        for (int at = starts[node]; at < starts[node + 1]; at++) {
            sum += sides.at(sidesOfNode[at], species);
        }
        return sum;
    }
}
