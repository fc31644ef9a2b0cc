package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Model;

/** The functions of place that a {@link NodalForm} integrates once. Each gives a node a weight, its mean round that node. */
public final class Weights {
    /** The one whose integral is a node's volume. */
    public static final int VOLUME = 0;

    /** A function in each zone, and then one on the faces of each flux condition. */
    private final List<List<Expr>> functions = new ArrayList<>();

    private final Map<String, Integer> numbers = new HashMap<>();
    private final Element element;
    private final int zones;
    private final int fluxes;
    private final int species;

    Weights(Model model, Element element) {
        this.element = element;
        zones = model.zones().size();
        fluxes = model.fluxes().size();
        species = model.speciesCount();
        of(IntStream.range(0, places())
                .mapToObj(place -> place < zones ? ONE : ZERO)
                .toList());
    }

    /** How many zones and flux conditions there are. */
    int places() {
        return zones + fluxes;
    }

    /** The weight of a function that is given for each place. */
    Expr of(List<Expr> byPlace) {
        int number = numbers.computeIfAbsent(new Program(byPlace).listing(), unused -> {
            functions.add(byPlace);
            return functions.size() - 1;
        });
        return number == VOLUME ? ONE : Variable.weight(number);
    }

    public int count() {
        return functions.size();
    }

    /** A text that is equal for two lists of weights only if they are. */
    public String listing() {
        return new Program(functions.stream().flatMap(List::stream).toList()).listing();
    }

    /** Their integrals against the shape functions. A vector holds as many as there are species, from the {@code first} on. */
    public Form form(int first) {
        List<Kernel> kernels = new ArrayList<>();
        for (int place = 0; place < places(); place++) {
            KernelBuilder kernel = place < zones ? KernelBuilder.inCell(element) : KernelBuilder.onFace(element);
            for (int k = first; k < Math.min(count(), first + species); k++) {
                kernel.vector(k - first, functions.get(k).get(place));
            }
            kernels.add(kernel.build());
        }
        return Form.ofVector(kernels.subList(0, zones), kernels.subList(zones, places()));
    }
}
