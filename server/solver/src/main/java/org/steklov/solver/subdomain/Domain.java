package org.steklov.solver.subdomain;

import java.util.List;
import java.util.function.ObjIntConsumer;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.vector.Fields;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Work;

/**
 * Steps on whole vectors: each subdomain is given its part, and the results are summed on the interface in a fixed
 * order. A vector may also be just the interface, which is the start of a whole one.
 */
public final class Domain {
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

    public Domain(Unknowns unknowns, Subdomains subdomains, Work work) {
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
        sides = new Fields(new Layout(sidesOfNode.length, layout.species()));
    }

    public Decomposition decomposition() {
        return decomposition;
    }

    public Work work() {
        return work;
    }

    public int species() {
        return layout.species();
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    /** Performs a step with inputs and outputs of the caller's own. */
    public void perform(Step step, ObjIntConsumer<Buffer> give, ObjIntConsumer<Buffer> take) {
        subdomains.perform(
                step,
                new Subdomains.Exchange() {
                    @Override
                    public void give(int subdomain, Buffer in) {
                        give.accept(in, subdomain);
                    }

                    @Override
                    public void take(int subdomain, Buffer out) {
                        take.accept(out, subdomain);
                    }
                },
                work);
    }

    /** Gives each subdomain its part of these whole vectors, one after another. */
    public ObjIntConsumer<Buffer> localParts(double[]... wholes) {
        return (in, p) -> {
            Part part = decomposition.parts().get(p);
            int interior = unknowns.layoutOf(part).start(part.patch().interior());
            int length = unknowns.layoutOf(part).size();
            double[] local = in.resize(wholes.length * length);
            for (int v = 0; v < wholes.length; v++) {
                System.arraycopy(wholes[v], layout.start(part.firstInterior()), local, v * length, interior);
                gatherShared(part, wholes[v], local, v * length + interior);
            }
        };
    }

    private void gatherShared(Part part, double[] whole, double[] local, int at) {
        int[] shared = part.shared();
        Layout own = sharedLayout(part);
        for (int s = 0; s < layout.species(); s++) {
            for (int i = 0; i < shared.length; i++) {
                local[at + own.unknown(i, s)] = whole[layout.unknown(shared[i], s)];
            }
        }
    }

    /** Sums the local vectors that a step gives into a whole one. What follows each goes to {@code rest}. */
    public void assemble(Step step, ObjIntConsumer<Buffer> give, double[] whole, ObjIntConsumer<Buffer> rest) {
        perform(step, give, (out, p) -> {
            int interior = takeInterior(p, out, whole);
            takeSide(p, out.values(), interior);
            rest.accept(out, p);
        });
        sumSides(whole);
    }

    public void assemble(Step step, double[] result, double[]... inputs) {
        assemble(step, localParts(inputs), result, (out, p) -> {});
    }

    /** Replaces the interiors of a whole vector by those that a step makes of it. */
    public void updateInteriors(Step step, double[] whole) {
        perform(step, localParts(whole), (out, p) -> takeInterior(p, out, whole));
    }

    private int takeInterior(int p, Buffer out, double[] whole) {
        Part part = decomposition.parts().get(p);
        int interior = unknowns.layoutOf(part).start(part.patch().interior());
        System.arraycopy(out.values(), 0, whole, layout.start(part.firstInterior()), interior);
        return interior;
    }

    /** Sums the interface vectors that a step makes of one. */
    public void onInterface(Step step, double[] x, double[] y) {
        perform(
                step,
                (in, p) -> {
                    Part part = decomposition.parts().get(p);
                    gatherShared(part, x, in.resize(sharedLayout(part).size()), 0);
                },
                (out, p) -> takeSide(p, out.values(), 0));
        sumSides(y);
    }

    private Layout sharedLayout(Part part) {
        return unknowns.layoutOf(part).from(part.patch().interior());
    }

    private void takeSide(int p, double[] local, int from) {
        int start = sides.layout().start(firstSide[p]);
        System.arraycopy(local, from, sides.values(), start, sides.layout().start(firstSide[p + 1]) - start);
    }

    private void sumSides(double[] result) {
        work.forRanges(decomposition.interfaceNodes(), (from, to) -> {
            for (int s = 0; s < layout.species(); s++) {
                for (int node = from; node < to; node++) {
                    double sum = 0;
                    for (int at = starts[node]; at < starts[node + 1]; at++) {
                        sum += sides.at(sidesOfNode[at], s);
                    }
                    result[layout.unknown(node, s)] = sum;
                }
            }
        });
    }
}
