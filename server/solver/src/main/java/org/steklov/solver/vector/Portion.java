package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntDoubleHashMap;
import org.steklov.solver.work.Work;

/** One member's rows of some vectors, and the loops over them. Sums go by provinces, in chunks that are the same in any team. */
public final class Portion {
    /** So many entries take longer than waking a helper. */
    private static final int CHUNK = 16_384;

    /**
     * Nodes that follow one another both here and in the whole.
     *
     * @param province counted from the member's first
     * @param position that of its first node in the whole, and {@code unknown} that node's first
     */
    public record Run(int province, int first, int count, int position, int unknown) implements Serializable {
        int end() {
            return first + count;
        }
    }

    /** The layout's first nodes are {@code ghosts}, and the runs are all the others, in order. */
    public record Plan(Layout layout, int ghosts, int provinces, List<Run> runs) implements Serializable {}

    /** Adds what a run has to some sums. */
    @FunctionalInterface
    interface Summand {
        void add(Run run, double[] sums);
    }

    private final Plan plan;
    private final Layout layout;
    private final List<Run> chunks = new ArrayList<>();
    private final Work work;

    Portion(Plan plan, Work work) {
        this.plan = plan;
        layout = plan.layout();
        this.work = layout.size() > CHUNK ? work : Work.SERIAL;
        int nodesEach = Math.max(1, CHUNK / layout.species());
        for (Run run : plan.runs()) {
            for (int first = run.first(); first < run.end(); first += nodesEach) {
                chunks.add(new Run(
                        run.province(),
                        first,
                        Math.min(nodesEach, run.end() - first),
                        run.position() + first - run.first(),
                        run.unknown() + layout.start(first) - layout.start(run.first())));
            }
        }
    }

    public Layout layout() {
        return layout;
    }

    /** Visits its own unknowns, for work that treats all alike. */
    void forUnknowns(Work.Range body) {
        int first = layout.start(plan.ghosts());
        work.forRanges(layout.size() - first, (from, to) -> body.run(first + from, first + to));
    }

    /** What a function makes of ranges of its own nodes, for results that do not depend on how those are cut. */
    <T> List<T> mapNodes(Work.Partial<T> part) {
        int first = plan.ghosts();
        return work.mapRanges(
                layout.nodes() - first, layout.species(), (from, to) -> part.of(first + from, first + to));
    }

    void forChunks(Consumer<Run> body) {
        work.sweep(chunks.size(), chunk -> body.accept(chunks.get(chunk)));
    }

    <T> List<T> mapChunks(Function<Run, T> body) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(chunks.size());
        work.sweep(chunks.size(), chunk -> results.set(chunk, body.apply(chunks.get(chunk))));
        return IntStream.range(0, chunks.size()).mapToObj(results::get).toList();
    }

    /** So many sums for each province. */
    double[] sums(int width, Summand summand) {
        double[][] byChunk = new double[chunks.size()][width];
        work.sweep(byChunk.length, chunk -> summand.add(chunks.get(chunk), byChunk[chunk]));
        double[] byProvince = new double[plan.provinces() * width];
        for (int chunk = 0; chunk < byChunk.length; chunk++) {
            for (int k = 0, first = chunks.get(chunk).province() * width; k < width; k++) {
                byProvince[first + k] += byChunk[chunk][k];
            }
        }
        return byProvince;
    }

    /** Adds up all members' {@link #sums}. */
    static double[] total(int width, List<double[]> byMember) {
        double[] total = new double[width];
        for (double[] byProvince : byMember) {
            for (int at = 0; at < byProvince.length; at++) {
                total[at % width] += byProvince[at];
            }
        }
        return total;
    }

    /** For each province, its sums over groups, of which there may be as many as nodes. */
    List<GroupSums> sums(Formula.Label groupOf, Formula term) {
        List<IntDoubleHashMap> byChunk = mapChunks(chunk -> sums(chunk, groupOf, term));
        List<IntDoubleHashMap> byProvince =
                Stream.generate(IntDoubleHashMap::new).limit(plan.provinces()).toList();
        for (int chunk = 0; chunk < byChunk.size(); chunk++) {
            byChunk.get(chunk).forEachKeyValue(byProvince.get(chunks.get(chunk).province())::addToValue);
        }
        return byProvince.stream().map(GroupSums::of).toList();
    }

    /** Some groups, and the sum of each. */
    record GroupSums(int[] groups, double[] sums) implements Serializable {
        static GroupSums of(IntDoubleHashMap sums) {
            int[] groups = sums.keySet().toArray();
            return new GroupSums(
                    groups, Arrays.stream(groups).mapToDouble(sums::get).toArray());
        }
    }

    /** Neighbours are mostly of one group, so the table is seldom touched. */
    private IntDoubleHashMap sums(Run chunk, Formula.Label groupOf, Formula term) {
        IntDoubleHashMap sums = new IntDoubleHashMap();
        Row row = new Row(layout, chunk);
        int present = 0;
        double sum = 0;
        for (int s = 0; s < layout.species(); s++) {
            for (int node = chunk.first(); node < chunk.end(); node++) {
                int group = row.moveTo(node, s) ? groupOf.at(row) : -1;
                if (group >= 0 && group != present) {
                    sums.addToValue(present, sum);
                    present = group;
                    sum = 0;
                }
                sum += group >= 0 ? term.at(row) : 0;
            }
        }
        sums.addToValue(present, sum);
        return sums;
    }

    List<Rows.Peak> peaks(Formula formula) {
        return Rows.Peak.highest(layout.species(), mapChunks(chunk -> peaks(chunk, formula)));
    }

    private List<Rows.Peak> peaks(Run chunk, Formula formula) {
        Row row = new Row(layout, chunk);
        List<Rows.Peak> peaks = new ArrayList<>(layout.species());
        for (int s = 0; s < layout.species(); s++) {
            double greatest = Double.NEGATIVE_INFINITY;
            int unknown = -1;
            for (int node = chunk.first(); node < chunk.end(); node++) {
                double value = row.moveTo(node, s) ? formula.at(row) : Double.NaN;
                if (value > greatest) {
                    greatest = value;
                    unknown = row.unknown();
                }
            }
            peaks.add(new Rows.Peak(greatest, unknown));
        }
        return peaks;
    }
}
