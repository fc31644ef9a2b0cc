package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Model;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Discretization;

/** The functions of place that a {@link NodalForm} integrates once. Each gives a node a weight, its mean round that node. */
public final class Weights {
    /** The one whose integral is a node's volume. */
    public static final int VOLUME = 0;

    /** The factors of a shape function and its gradient in each zone, and then on the faces of each flux condition. */
    private final List<List<Expr[]>> functions = new ArrayList<>();

    private final Map<String, Integer> numbers = new HashMap<>();
    private final Discretization discretization;
    private final int zones;
    private final List<Condition> fluxes;
    private final int species;

    Weights(Model model, Discretization discretization) {
        this.discretization = discretization;
        zones = model.zones().size();
        fluxes = model.fluxes();
        species = model.speciesCount();
        numberOf(inZones(zone -> ONE));
    }

    /** How many zones and flux conditions there are. */
    int places() {
        return zones + fluxes.size();
    }

    /** By place, a function in the zones that is 0 on the faces. */
    Expr[] inZones(IntFunction<Expr> byZone) {
        return Calculus.vector(places(), place -> place < zones ? byZone.apply(place) : ZERO);
    }

    /** The number of a function that is given for each place. */
    int numberOf(Expr[] byPlace) {
        return numberOf(Arrays.stream(byPlace).map(value -> new Expr[] {value}).toList());
    }

    /** Likewise for one that has factors for the shape functions' gradients too. */
    int numberOf(List<Expr[]> byPlace) {
        return numbers.computeIfAbsent(new Program(flatten(byPlace).toList()).listing(), unused -> {
            functions.add(byPlace);
            return functions.size() - 1;
        });
    }

    private static Stream<Expr> flatten(List<Expr[]> byPlace) {
        return byPlace.stream()
                .flatMap(factors -> Arrays.stream(
                        Calculus.vector(Calculus.FIRST_PARTS, part -> part < factors.length ? factors[part] : ZERO)));
    }

    /** A weight, as a node's expressions see it. */
    public static Expr atNode(int number) {
        return number == VOLUME ? ONE : Variable.weight(number);
    }

    public int count() {
        return functions.size();
    }

    /** A text that is equal for two lists of weights only if they are. */
    public String listing() {
        return new Program(functions.stream().flatMap(Weights::flatten).toList()).listing();
    }

    /** Their integrals against the shape functions. A vector holds as many as there are species, from the {@code first} on. */
    public Form form(int first) {
        List<Kernel> kernels = new ArrayList<>();
        for (int place = 0; place < places(); place++) {
            KernelBuilder kernel = place < zones
                    ? KernelBuilder.inCell(discretization)
                    : KernelBuilder.at(fluxes.get(place - zones), discretization);
            for (int k = first; k < Math.min(count(), first + species); k++) {
                kernel.vector(k - first, functions.get(k).get(place));
            }
            kernels.add(kernel.build());
        }
        return Form.ofVector(kernels.subList(0, zones), kernels.subList(zones, places()));
    }
}
