package org.steklov.solver.nodal;

import static org.steklov.expr.Algebra.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.steklov.expr.Evaluator;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.expr.Rewriting;
import org.steklov.expr.Structure;
import org.steklov.expr.Substitution;
import org.steklov.solver.vector.Layout;

/** Evaluates functions of the species, the time and the weights on blocks of nodes, from any thread. */
final class NodalProgram {
    /** Nanoseconds on a typical core to copy an input's value. */
    private static final double TO_COPY = 0.2;

    /** Each takes time to compile, and registers on every thread. */
    private static final int MOST_VARIANTS = 32;

    /**
     * The program for blocks in which some variables are 0 throughout: the species that they lack, and the weights of other regions and of
     * membranes. Each thread keeps its own evaluator, so that the registers stay in its core's cache.
     */
    private record Variant(Program program, Variable[] inputs, Map<Thread, Evaluator> evaluators) {
        static Variant of(List<Expr> expressions, Set<Variable> zeros) {
            Substitution without = new Substitution(variable -> zeros.contains(variable) ? ZERO : variable);
            Program program = new Program(expressions.stream().map(without::of).toList());
            return new Variant(program, program.variables().toArray(Variable[]::new), new ConcurrentHashMap<>());
        }
    }

    /** By block. */
    private final Variant[] variants;

    private final List<Expr> named;
    private final List<double[]> weights;
    private final Evaluator ofTime;
    private final boolean timed;

    NodalProgram(List<Expr> expressions, List<double[]> weights, Tenancy tenancy) {
        this.weights = weights;
        List<Expr> uniform = new ArrayList<>();
        named = withUniformPartsNamed(expressions, uniform);
        List<Variable> variables = Structure.variables(named);
        Map<Set<Variable>, Variant> known = new HashMap<>();
        variants = IntStream.range(0, tenancy.blocks())
                .mapToObj(block -> variables.stream()
                        .filter(variable -> tenancy.isZero(block, variable))
                        .collect(Collectors.toSet()))
                .map(zeros -> known.computeIfAbsent(
                        known.size() < MOST_VARIANTS || known.containsKey(zeros) ? zeros : Set.of(),
                        chosen -> Variant.of(named, chosen)))
                .toArray(Variant[]::new);
        ofTime = new Evaluator(new Program(uniform), 1);
        timed = !uniform.isEmpty();
    }

    /** Replaces each function of time alone by a variable, and lists it under that variable's index. */
    private static List<Expr> withUniformPartsNamed(List<Expr> expressions, List<Expr> uniform) {
        Set<Expr> parts = Structure.partsUsing(expressions, Variable.Kind.TIME);
        if (parts.isEmpty()) {
            return expressions;
        }
        parts.removeAll(Structure.partsUsing(expressions, Variable.Kind.SPECIES));
        parts.removeAll(Structure.partsUsing(expressions, Variable.Kind.WEIGHT));
        Function<Expr, Expr> name = part -> {
            uniform.add(part);
            return new Variable(Variable.Kind.UNIFORM, uniform.size() - 1, 0);
        };
        Rewriting calls =
                new Rewriting((original, rebuilt) -> parts.contains(original) ? name.apply(original) : rebuilt);
        Substitution time =
                new Substitution(variable -> variable.equals(Variable.TIME) ? name.apply(variable) : variable);
        return expressions.stream().map(calls::of).map(time::of).toList();
    }

    /** Sets the time of the runs that follow. */
    void moveTo(double time) {
        if (timed) {
            ofTime.input(0)[0] = time;
            ofTime.run(1);
        }
    }

    /** The values in a block, which hold until this thread's next run. */
    Evaluator run(Planes state, int first, int count) {
        Variant variant = variants[first / Blocks.ROWS];
        Variable[] inputs = variant.inputs();
        Evaluator evaluator = variant.evaluators().get(Thread.currentThread());
        if (evaluator == null) {
            evaluator = new Evaluator(variant.program(), Blocks.ROWS);
            variant.evaluators().put(Thread.currentThread(), evaluator);
        }
        for (int v = 0; v < inputs.length; v++) {
            int index = inputs[v].index();
            switch (inputs[v].kind()) {
                case SPECIES -> System.arraycopy(state.of(index), first, evaluator.input(v), 0, count);
                case WEIGHT -> System.arraycopy(weights.get(index), first, evaluator.input(v), 0, count);
                case UNIFORM -> Arrays.fill(evaluator.input(v), 0, count, ofTime.output(index)[0]);
                default -> throw new IllegalStateException(inputs[v] + " is not known at a node");
            }
        }
        evaluator.run(count);
        return evaluator;
    }

    /** The work at the nodes of a layout from the {@code first} on, in picoseconds on a typical core. */
    long operations(Layout layout, int first) {
        List<Variable> variables = Structure.variables(named);
        Map<Integer, Long> byKind = new HashMap<>();
        long all = 0;
        for (int node = first, end; node < layout.nodes(); node = end) {
            end = layout.endOfRun(node, layout.nodes());
            int sample = node;
            all += (end - node)
                    * byKind.computeIfAbsent(
                            layout.kindOf(node),
                            kind -> operationsWithout(variables.stream()
                                    .filter(variable -> variable.kind() == Variable.Kind.SPECIES
                                            && !layout.has(sample, variable.index()))
                                    .collect(Collectors.toSet())));
        }
        return all;
    }

    private long operationsWithout(Set<Variable> zeros) {
        Variant variant = Variant.of(named, zeros);
        return Math.round(
                Workload.PICOSECONDS_A_NANOSECOND * (variant.program().cost() + TO_COPY * variant.inputs().length));
    }
}
