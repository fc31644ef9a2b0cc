package org.steklov.solver.form;

import static org.steklov.expr.Algebra.negate;
import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Quantity;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Discretization;
import org.steklov.solver.term.Setting;

/** The forms behind the summary and its warnings, and behind the message about a value that is not finite. */
public final class ReportForms {
    /** The integrals of a species that the summary needs. */
    public enum Total {
        VALUE,
        SQUARE,
        SQUARED_ERROR,
        SQUARED_ERROR_OF_GRADIENT;

        /** Its place among the form's totals. */
        @SuppressWarnings("EnumOrdinal") // The places last for one solve.
        public int of(int species) {
            return values().length * species + ordinal();
        }
    }

    private ReportForms() {}

    public static Form statistics(WeakForm weak) {
        Model model = weak.model();
        List<Kernel> cells = new ArrayList<>();
        for (List<Equation> zone : model.zones()) {
            KernelBuilder kernel = KernelBuilder.inCell(weak.discretization(), zone);
            Element element = kernel.cell().element();
            Integrals fine =
                    Integrals.inCell(kernel.cell(), weak.discretization().revolution(), 2 * element.order() + 2);
            for (int s : residents(zone)) {
                int species = s;
                Expr value = Variable.species(s, 0);
                kernel.total(Total.VALUE.of(s), fine.of(value));
                kernel.total(Total.SQUARE.of(s), fine.of(square(value)));
                Expr exact = zone.get(s).exact();
                if (exact != null) {
                    Expr[] slopes = Calculus.gradientAlong(element, exact);
                    kernel.total(Total.SQUARED_ERROR.of(s), fine.of(square(subtract(value, exact))));
                    kernel.total(
                            Total.SQUARED_ERROR_OF_GRADIENT.of(s),
                            fine.of(sum(
                                    element.axes(),
                                    axis -> square(subtract(Variable.species(species, 1 + axis), slopes[axis])))));
                }
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), null, false, Total.values().length * model.speciesCount(), 0);
    }

    private static int[] residents(List<Equation> zone) {
        return IntStream.range(0, zone.size()).filter(s -> zone.get(s).lives()).toArray();
    }

    /** A total for each of the problem's own integrals, without their parts on boundaries. */
    public static Form integrals(WeakForm weak) {
        List<Quantity> integrals = weak.model().integrals();
        List<Kernel> cells = new ArrayList<>();
        for (int zone = 0; zone < weak.model().zones().size(); zone++) {
            KernelBuilder kernel = KernelBuilder.inCell(
                    weak.discretization(), weak.model().zones().get(zone));
            for (int i = 0; i < integrals.size() && !weak.model().geography().isSheet(zone); i++) {
                kernel.total(i, kernel.integrals().of(integrals.get(i).inCells().get(zone)));
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), null, false, integrals.size(), 0);
    }

    /** For each species, a watch of minus a quantity at the cells' centres, so that it finds the largest. None if all are 0. */
    public static Optional<Form> largest(Model model, WeakForm weak, Function<Setting, Expr> quantity) {
        Discretization discretization = weak.discretization();
        List<Kernel> cells = new ArrayList<>();
        boolean any = false;
        for (List<Equation> zone : model.zones()) {
            KernelBuilder kernel = KernelBuilder.inCell(discretization, zone);
            for (int s : residents(zone)) {
                Expr value = quantity.apply(new Setting(zone, s, discretization));
                any |= !value.is(0);
                kernel.watch(s, negate(kernel.cell().atCentre(value)));
            }
            cells.add(kernel.build());
        }
        return any ? Optional.of(new Form(cells, List.of(), null, false, 0, model.speciesCount())) : Optional.empty();
    }

    /** A watch for each of {@link #termKeys}, which is NaN where that term is not finite. */
    public static Form diagnosis(WeakForm weak) {
        Model model = weak.model();
        List<String> keys = termKeys(model);
        List<Kernel> cells = new ArrayList<>();
        for (List<Equation> zone : model.zones()) {
            KernelBuilder kernel = KernelBuilder.inCell(weak.discretization(), zone);
            for (Equation.Part part : suspects(zone)) {
                watchFinite(kernel, keys.indexOf(part.key()), sum(part.entries()));
            }
            cells.add(kernel.build());
        }
        List<Kernel> faces = new ArrayList<>();

        for (Condition flux : model.fluxes()) {
            KernelBuilder kernel = KernelBuilder.at(flux, weak.discretization());
            watchFinite(kernel, keys.indexOf(flux.key()), flux.value());
            faces.add(kernel.build());
        }
        return new Form(cells, faces, null, false, 0, keys.size());
    }

    /** The coefficients in cells, with the likeliest first. */
    private static List<Equation.Part> suspects(List<Equation> zone) {
        return zone.stream()
                .filter(Equation::lives)
                .flatMap(equation -> equation.parts().stream()
                        .sorted(Comparator.comparing(part -> part.role() != Entry.Role.SOURCE)))
                .toList();
    }

    private static void watchFinite(KernelBuilder kernel, int watch, Expr term) {
        Expr integral = kernel.integrals().of(term);
        kernel.watch(watch, subtract(integral, integral));
    }

    public static List<String> termKeys(Model model) {
        return Stream.concat(
                        model.zones().stream()
                                .flatMap(zone -> suspects(zone).stream())
                                .map(Equation.Part::key),
                        model.fluxes().stream().map(Condition::key))
                .distinct()
                .toList();
    }
}
