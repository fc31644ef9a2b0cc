package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Team;
import org.steklov.solver.work.Runs;
import org.steklov.solver.work.Work;

/** The rows of a layout as a team has them. It makes vectors, and searches and sums over them where they are. */
public final class Rows {
    /** The greatest value of a formula, and the first unknown that has it; -1 if no value is above minus infinity. */
    public record Peak(double value, int unknown) implements Serializable {
        /** Each species' highest in some lists. */
        static List<Peak> highest(int species, List<List<Peak>> lists) {
            Peak[] peaks = new Peak[species];
            Arrays.fill(peaks, new Peak(Double.NEGATIVE_INFINITY, -1));
            for (List<Peak> list : lists) {
                Arrays.setAll(peaks, s -> list.get(s).outdoes(peaks[s]) ? list.get(s) : peaks[s]);
            }
            return List.of(peaks);
        }

        private boolean outdoes(Peak other) {
            return value > other.value || (value == other.value && unknown < other.unknown);
        }
    }

    /** Unknowns that follow one another both in the whole and on a member. */
    record Span(int rank, int whole, int local, int length) {}

    private final Layout layout;
    private final Team team;
    private final Each<Portion> portions;

    /** In the order of the whole. */
    private final List<Span> spans = new ArrayList<>();

    private final int[] spanStarts;

    /** By rank, the length of its arrays. */
    private final int[] sizes;

    public Rows(Layout layout, Team team, IntFunction<Portion.Plan> planOf) {
        this.layout = layout;
        this.team = team;
        List<Portion.Plan> plans =
                IntStream.range(0, team.size()).mapToObj(planOf).toList();
        sizes = plans.stream().mapToInt(plan -> plan.layout().size()).toArray();
        for (int rank = 0; rank < plans.size(); rank++) {
            Layout own = plans.get(rank).layout();
            for (Portion.Run run : plans.get(rank).runs()) {
                int first = own.start(run.first());
                spans.add(new Span(rank, run.unknown(), first, own.start(run.end()) - first));
            }
        }
        spans.sort(Comparator.comparingInt(Span::whole).thenComparingInt(Span::length));
        spanStarts = Runs.of(spans.stream().mapToInt(Span::length).toArray());
        Each<Portion.Plan> dealt = team.deal(plans::get);
        portions = team.members().map(member -> new Portion(dealt.here(), member.work()));
    }

    /** In this process, as one province. */
    public static Rows alone(Layout layout, Work work) {
        Portion.Run all = new Portion.Run(0, 0, layout.nodes(), 0, 0);
        return new Rows(layout, Team.alone(work), rank -> new Portion.Plan(layout, 0, 1, List.of(all)));
    }

    public Layout layout() {
        return layout;
    }

    public Each<Portion> portions() {
        return portions;
    }

    /** Zeros. */
    public Vector newVector() {
        return new Vector(this, portions.allocate((long) Double.BYTES * layout.size(), Slice::new));
    }

    Team team() {
        return team;
    }

    Span spanOf(int unknown) {
        return spans.get(Runs.holding(spanStarts, unknown));
    }

    /** Puts the members' arrays together. */
    double[] whole(List<double[]> byRank) {
        if (byRank.size() == 1) {
            return byRank.get(0);
        }
        double[] whole = new double[layout.size()];
        spans.forEach(
                span -> System.arraycopy(byRank.get(span.rank()), span.local(), whole, span.whole(), span.length()));
        return whole;
    }

    /** Deals out a whole array. {@code arrays} makes one of its type. */
    <A> Each<A> deal(A whole, IntFunction<A> arrays) {
        return team.deal(rank -> {
            A own = arrays.apply(sizes[rank]);
            spans.stream()
                    .filter(span -> span.rank() == rank)
                    .forEach(span -> System.arraycopy(whole, span.whole(), own, span.local(), span.length()));
            return own;
        });
    }

    /** Deals out a number for each unknown, for formulas to read. */
    public Formula.Label labelled(int[] byUnknown) {
        Each<int[]> labels = deal(byUnknown, int[]::new);
        return row -> labels.here()[row.index()];
    }

    /** Each species' peak. NaN is passed over. */
    public List<Peak> peaks(Formula formula) {
        return Peak.highest(layout.species(), portions.ask(portion -> portion.peaks(formula)));
    }

    /** Each species' greatest value. */
    public double[] max(Formula formula) {
        return peaks(formula).stream().mapToDouble(Peak::value).toArray();
    }

    /** Each species' sum. */
    public double[] sums(Formula term) {
        return sums(layout.species(), Row::species, term);
    }

    /** The sum over each of so many groups. A row whose group is negative is left out. */
    public double[] sums(int groups, Formula.Label groupOf, Formula term) {
        double[] sums = new double[groups];
        for (List<Portion.GroupSums> ofMember : portions.ask(portion -> portion.sums(groupOf, term))) {
            for (Portion.GroupSums some : ofMember) {
                for (int i = 0; groups > 0 && i < some.groups().length; i++) {
                    sums[some.groups()[i]] += some.sums()[i];
                }
            }
        }
        return sums;
    }

    /** For each species, its first unknown that passes a test, if any does. */
    public List<OptionalInt> firsts(Formula.Test test) {
        return peaks(row -> test.holds(row) ? 1 : 0).stream()
                .map(peak -> peak.value() > 0 ? OptionalInt.of(peak.unknown()) : OptionalInt.empty())
                .toList();
    }

    /** The first unknown of all that passes a test. */
    public OptionalInt first(Formula.Test test) {
        return firsts(test).stream().flatMapToInt(OptionalInt::stream).min();
    }

    public boolean anyMatch(Formula.Test test) {
        return first(test).isPresent();
    }
}
