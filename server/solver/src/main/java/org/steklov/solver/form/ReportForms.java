package org.steklov.solver.form;

import static org.steklov.expr.Algebra.square;
import static org.steklov.expr.Algebra.subtract;
import static org.steklov.expr.Algebra.sum;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.steklov.expr.Derivative;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;

/** The forms behind the summary, and behind the message about a value that is not finite. */
public final class ReportForms {
    /** A species has this many totals: its integral, and the squares of its L2 norm, L2 error and H1 error. */
    public static final int TOTALS = 4;

    private static final List<String> CELL_TERMS = List.of("source", "diffusion", "velocity");

    private ReportForms() {}

    public static Form statistics(Model model, Element element) {
        List<Kernel> cells = new ArrayList<>();
        for (List<Equation> zone : model.zones()) {
            KernelBuilder kernel = new KernelBuilder(element, false);
            Integrals fine = new Integrals(kernel.cell(), false, 2 * element.order() + 2);
            for (int s = 0; s < zone.size(); s++) {
                int species = s;
                Expr value = Variable.species(s, 0);
                kernel.total(TOTALS * s, fine.of(value));
                kernel.total(TOTALS * s + 1, fine.of(square(value)));
                Expr exact = zone.get(s).exact();
                if (exact != null) {
                    kernel.total(TOTALS * s + 2, fine.of(square(subtract(value, exact))));
                    kernel.total(
                            TOTALS * s + 3,
                            fine.of(sum(
                                    element.dimension(),
                                    axis -> square(subtract(
                                            Variable.species(species, 1 + axis),
                                            new Derivative(Variable.coordinate(axis)).of(exact))))));
                }
            }
            cells.add(kernel.build());
        }
        return new Form(cells, List.of(), null, false, TOTALS * model.speciesCount(), 0);
    }

    /** A watch for each of {@link #termKeys}, which is NaN where that term is not finite. */
    public static Form diagnosis(Model model, Element element) {
        List<Kernel> cells = new ArrayList<>();
        for (List<Equation> zone : model.zones()) {
            KernelBuilder kernel = new KernelBuilder(element, false);
            int watch = 0;
            for (Equation equation : zone) {
                for (Expr term : List.of(
                        equation.source(), sum(equation.diffusionEntries()), sum(List.of(equation.velocity())))) {
                    watchFinite(kernel, watch++, term);
                }
            }
            cells.add(kernel.build());
        }
        List<Kernel> faces = new ArrayList<>();
        int first = CELL_TERMS.size() * model.speciesCount();
        for (Condition flux : model.fluxes()) {
            KernelBuilder kernel = new KernelBuilder(element, true);
            watchFinite(kernel, first + faces.size(), flux.value());
            faces.add(kernel.build());
        }
        return new Form(cells, faces, null, false, 0, first + faces.size());
    }

    private static void watchFinite(KernelBuilder kernel, int watch, Expr term) {
        Expr integral = kernel.integrals().of(term);
        kernel.watch(watch, subtract(integral, integral));
    }

    public static List<String> termKeys(Model model) {
        return Stream.concat(
                        model.species().stream()
                                .flatMap(species -> CELL_TERMS.stream().map(species::key)),
                        model.fluxes().stream().map(Condition::key))
                .toList();
    }
}
