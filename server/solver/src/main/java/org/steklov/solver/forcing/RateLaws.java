package org.steklov.solver.forcing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Expressions;
import org.steklov.expr.Interval;
import org.steklov.expr.Op;
import org.steklov.expr.Program;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Supports;
import org.steklov.solver.model.TermShapes;
import org.steklov.solver.safeguard.Safeguards;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.system.Stride;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.Vector;

/** The terms that can change with the species more abruptly than a step's stages show. */
public final class RateLaws {
    /** A polynomial up to this degree hides nothing between five stages. */
    private static final int PLAIN_DEGREE = 4;

    /** No more of one expression than this are watched. */
    private static final int MOST_SHAPES = 100;

    /** How abruptly the worst of them can change. */
    public enum Kind {
        /** Polynomials of low degree. */
        PLAIN,
        SMOOTH,
        /** With a corner or a jump. */
        KINKED,
        /** Only with the corners of algebraic species, such as a melting point, over which a front takes the nodes one by one. */
        FRONTS
    }

    private static final Set<Op> KINKS =
            Set.of(Op.ABS, Op.MIN, Op.MAX, Op.IF, Op.LESS, Op.LESS_OR_EQUAL, Op.FLOOR, Op.LOOKUP, Op.SQRT);

    /** What may ignite after a slow stretch. */
    private static final Set<Op> STEEP = Set.of(Op.EXP, Op.POWER, Op.SINH, Op.COSH);

    private record Watched(String key, Each<Window> windows) {}

    private final List<Watched> watched = new ArrayList<>();
    /** For each of those, the strongest value that it has been seen to have. */
    private final double[] strongest;

    private final Cancellation cancellation;

    private final double end;
    private final boolean kinked;
    private final boolean fronts;

    public RateLaws(DiscreteSystem system, Safeguards safeguards, double end) {
        this.end = end;

        cancellation = system.domain().work().cancellation();
        Supports supports = system.constraints().supports();
        List<Expr> laws =
                safeguards.posed().entries().stream().map(Entry::value).toList();
        kinked = hasKink(laws);
        BitSet algebraic = safeguards.posed().algebraic();
        fronts = safeguards.posed().entries().stream()
                .filter(entry -> isAbrupt(entry.value()))
                .allMatch(entry -> algebraic.get(entry.species()) && isPiecewisePlain(entry.value()));
        Set<String> seen = new HashSet<>();
        for (Entry entry : withWholeSources(safeguards.posed())) {
            for (Expr shape : abruptShapes(entry.value())) {
                cancellation.check();
                if (supports.of(entry).length > 0 && seen.add(identity(shape, entry))) {
                    Expressions law = Expressions.of(List.of(shape));
                    BitSet nonNegative = safeguards.signs().nonNegative();
                    watched.add(new Watched(
                            entry.key(),
                            supports.sitesOf(entry)
                                    .map(sites -> new Window(law.list().get(0), sites, nonNegative))));
                }
            }
        }
        strongest = new double[watched.size()];
    }

    private static boolean hasKink(List<Expr> laws) {
        return operationsOnSpecies(laws).anyMatch(KINKS::contains);
    }

    private static boolean isPiecewisePlain(Expr law) {
        return hasKink(List.of(law)) && operationsOnSpecies(List.of(law)).noneMatch(STEEP::contains);
    }

    private static Stream<Op> operationsOnSpecies(List<Expr> laws) {
        return Structure.partsUsing(laws, Variable.Kind.SPECIES).stream()
                .filter(Call.class::isInstance)
                .map(part -> ((Call) part).op());
    }

    /** Two reactions may make a window between them, so a source of several parts counts as a whole too. */
    private static List<Entry> withWholeSources(Model model) {
        // The condition of an equilibrium is no rate.
        List<Entry> entries = model.entries().stream()
                .filter(entry -> entry.species() < model.ownSpeciesCount())
                .collect(Collectors.toCollection(ArrayList::new));
        for (int zone = 0; zone < model.zones().size(); zone++) {
            for (int s = 0; s < model.ownSpeciesCount(); s++) {
                Equation equation = model.zones().get(zone).get(s);
                if (equation.entries(Entry.Role.SOURCE).size() > 1) {
                    entries.add(new Entry(
                            model.species().get(s).key("source"), Entry.Role.SOURCE, s, zone, equation.source()));
                }
            }
        }
        return entries;
    }

    private static List<Expr> abruptShapes(Expr expression) {
        if (!isAbrupt(expression)) {
            return List.of();
        }
        // Two steps that go opposite ways make a window, though neither does alone.
        Stream<Expr> sums = Structure.parts(List.of(expression)).stream()
                .filter(part -> part instanceof Call call
                        && isSum(call)
                        && call.arguments().stream().allMatch(RateLaws::isAbrupt))
                .map(RateLaws::abruptTerms);
        Stream<Expr> terms =
                TermShapes.in(Variable.Kind.SPECIES, expression).stream().flatMap(RateLaws::withFactors);
        return Stream.concat(terms, sums)
                .filter(RateLaws::isAbrupt)
                .limit(MOST_SHAPES)
                .toList();
    }

    private static boolean isSum(Call call) {
        return call.op() == Op.ADD || call.op() == Op.SUBTRACT;
    }

    private static Expr abruptTerms(Expr expression) {
        if (expression instanceof Call sum && isSum(sum)) {
            return Algebra.call(sum.op(), abruptTerms(sum.argument(0)), abruptTerms(sum.argument(1)));
        }
        return isAbrupt(expression) ? expression : Algebra.ZERO;
    }

    /** A factor counts by itself too, since the others may have been far stronger before. */
    private static Stream<Expr> withFactors(Expr shape) {
        return shape instanceof Call call && call.op() == Op.MULTIPLY
                ? Stream.concat(Stream.of(shape), call.arguments().stream())
                : Stream.of(shape);
    }

    private static boolean isAbrupt(Expr shape) {
        return Structure.degree(shape, variable -> variable.isSpeciesValue() ? 1 : 0) > PLAIN_DEGREE;
    }

    private static String identity(Expr shape, Entry entry) {
        Program program = new Program(List.of(shape));
        return program.listing() + program.variables() + entry.role() + entry.place();
    }

    /** Whether no term is abrupt, so that the error estimate misses nothing. */
    public boolean arePlain() {
        return watched.isEmpty();
    }

    /** The key of a term whose narrow peak or dip some node passes in this step. */
    public Optional<String> passedOver(Stride stride, Vector before, Vector after, Window.Scrutiny scrutiny) {
        if (arePlain()) {
            return Optional.empty();
        }
        double to = Math.min(end, stride.to());
        Interval times = new Interval(Math.min(to, Events.justAfter(stride.from())), to);
        double[] sizes = after.largest();
        for (int i = 0; i < strongest.length; i++) {
            cancellation.check();
            double soFar = strongest[i];
            List<Window.Finding> findings = watched.get(i)
                    .windows()
                    .ask(window ->
                            window.search(new Window.Move(times, before.here(), after.here(), sizes, scrutiny), soFar));
            strongest[i] = findings.stream()
                    .mapToDouble(Window.Finding::strongest)
                    .max()
                    .orElseThrow();
            if (findings.stream().anyMatch(Window.Finding::passed)) {
                return Optional.of(watched.get(i).key());
            }
        }
        return Optional.empty();
    }

    public Kind kind() {
        if (arePlain()) {
            return Kind.PLAIN;
        }
        if (fronts) {
            return Kind.FRONTS;
        }
        return kinked ? Kind.KINKED : Kind.SMOOTH;
    }
}
