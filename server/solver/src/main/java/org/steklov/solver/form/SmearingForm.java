package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.solver.term.Calculus.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Equation;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Drift;
import org.steklov.solver.term.Setting;

/** The integrals from which the error of a drift's further diffusion is estimated. */
public final class SmearingForm {
    /** A layer or a front that changes by this share of its species' range from node to node is sharp, and is not being smeared. Nor is one that steepens itself. */
    private static final double STEEP = 0.3;

    /** The integrals of one species. */
    public enum Total {
        /** {@code grad u . flux} of the further diffusion, and of the true one, where the species is not steep. */
        ADDED,
        DIFFUSED,
        VOLUME,
        STORAGE,
        SPEED,
        VALUE,
        SQUARE;

        /** Its place among the form's totals. */
        @SuppressWarnings("EnumOrdinal") // The places last for one solve.
        public int of(int species) {
            return values().length * species + ordinal();
        }
    }

    private SmearingForm() {}

    /** None if nothing is added. The state's rates must hold each species' range, so that one form serves a whole run. */
    public static Optional<Form> of(WeakForm weak) {
        Discretization discretization = weak.discretization();
        List<List<Equation>> zones = weak.model().zones();
        int species = weak.model().speciesCount();
        int[] drifting = IntStream.range(0, species)
                .filter(s -> zones.stream().anyMatch(zone -> Drift.isFitted(new Setting(zone, s, discretization))))
                .toArray();
        if (drifting.length == 0) {
            return Optional.empty();
        }
        List<Kernel> cells = new ArrayList<>();
        for (List<Equation> zone : zones) {
            KernelBuilder kernel = KernelBuilder.inCell(discretization, zone);
            Arrays.stream(drifting)
                    .filter(s -> zone.get(s).lives())
                    .forEach(s -> addTotals(kernel, new Setting(zone, s, discretization)));
            cells.add(kernel.build());
        }
        return Optional.of(new Form(cells, List.of(), null, false, Total.values().length * species, 0));
    }

    private static void addTotals(KernelBuilder kernel, Setting u) {
        Expr range = new Variable(Variable.Kind.RATE, u.species(), 0);
        Expr gentle = call(
                Op.AND,
                call(Op.LESS_OR_EQUAL, largestRise(u), multiply(number(STEEP), range)),
                call(Op.LESS_OR_EQUAL, ZERO, Drift.spreading(u)));
        Expr[] drift = Drift.velocity(u);
        Expr volume = kernel.integrals().of(ONE);
        BiConsumer<Total, Expr> byCentre = (total, density) -> kernel.total(
                total.of(u.species()), multiply(volume, kernel.cell().atCentre(density)));
        byCentre.accept(Total.ADDED, multiply(gentle, dot(u.gradient(), Drift.addedFlux(u))));
        byCentre.accept(
                Total.DIFFUSED,
                multiply(gentle, dot(u.gradient(), Calculus.times(u.equation().diffusion(), u.gradient()))));
        byCentre.accept(Total.VOLUME, ONE);
        byCentre.accept(Total.STORAGE, u.equation().storage());
        byCentre.accept(Total.SPEED, call(Op.SQRT, dot(drift, drift)));
        byCentre.accept(Total.VALUE, u.value());
        byCentre.accept(Total.SQUARE, square(u.value()));
    }

    private static Expr largestRise(Setting u) {
        Element element = u.element();
        IntFunction<Expr> height = corner -> dot(u.gradient(), Calculus.corner(corner, u.axes()));
        Expr largest = IntStream.range(0, element.edges())
                .mapToObj(edge -> call(
                        Op.ABS, subtract(height.apply(Element.corner(edge, 0)), height.apply(Element.corner(edge, 1)))))
                .reduce(ZERO, (a, b) -> call(Op.MAX, a, b));
        return divide(largest, number(element.order()));
    }
}
