package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ONE;
import static org.steklov.expr.Algebra.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Model;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Discretization;

/** The functions of place that a {@link NodalForm} integrates once. Each gives a node a weight, its mean round that node. */
public final class Weights {
    /** Stands for the one whose integral is a node's volume, within the region of whichever species uses it. */
    public static final int VOLUME = 0;

    /** The factors of a shape function and its gradient in each zone, and then on the faces of each flux condition. */
    private final List<List<Expr[]>> functions = new ArrayList<>();

    private final Map<String, Integer> numbers = new HashMap<>();
    private final Discretization discretization;
    private final int zones;
    private final List<Condition> fluxes;
    private final Model model;

    /** By function, the first species that lives just where it counts. The first functions are the volumes of those. */
    private final IntArrayList owners = new IntArrayList();

    private final int volumes;

    Weights(Model model, Discretization discretization) {
        this.discretization = discretization;
        this.model = model;
        zones = model.zones().size();
        fluxes = model.fluxes();
        IntStream.range(0, model.speciesCount())
                .map(model.geography()::firstAlike)
                .distinct()
                .forEach(s ->
                        register(s, factorsOf(inZones(zone -> model.geography().lives(s, zone) ? ONE : ZERO))));
        volumes = functions.size();
    }

    /** How many zones and flux conditions there are. */
    int places() {
        return zones + fluxes.size();
    }

    /** By place, a function in the zones that is 0 on the faces. */
    Expr[] inZones(IntFunction<Expr> byZone) {
        return Calculus.vector(places(), place -> place < zones ? byZone.apply(place) : ZERO);
    }

    /** The number of a function that is given for each place, and is 0 wherever a species does not live. */
    int numberOf(int species, Expr[] byPlace) {
        return numberOf(species, factorsOf(byPlace));
    }

    /** Likewise for one that has factors for the shape functions' gradients too. */
    int numberOf(int species, List<Expr[]> byPlace) {
        int number = register(model.geography().firstAlike(species), byPlace);
        return number < volumes ? VOLUME : number;
    }

    private static List<Expr[]> factorsOf(Expr[] byPlace) {
        return Arrays.stream(byPlace).map(value -> new Expr[] {value}).toList();
    }

    private int register(int owner, List<Expr[]> byPlace) {
        return numbers.computeIfAbsent(owner + new Program(flatten(byPlace).toList()).listing(), unused -> {
            functions.add(byPlace);
            owners.add(owner);
            return functions.size() - 1;
        });
    }

    /** The function that a species means by a number, which differs only for the {@link #VOLUME}. */
    public int resolve(int number, int species) {
        return number == VOLUME ? owners.indexOf(model.geography().firstAlike(species)) : number;
    }

    /** The first species that lives just where a function counts. */
    public int ownerOf(int function) {
        return owners.get(function);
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
        return owners + new Program(functions.stream().flatMap(Weights::flatten).toList()).listing();
    }

    /** The next of some functions that one vector can hold, each by the species in whose place it is, which lives where it counts. */
    public Map<Integer, Integer> batch(BitSet wanted) {
        Map<Integer, Integer> batch = new TreeMap<>();
        wanted.stream()
                .forEach(function -> IntStream.range(0, model.speciesCount())
                        .filter(s -> !batch.containsKey(s) && model.geography().firstAlike(s) == owners.get(function))
                        .findFirst()
                        .ifPresent(s -> batch.put(s, function)));
        return batch;
    }

    /** A batch's integrals against the shape functions. */
    public Form form(Map<Integer, Integer> batch) {
        List<Kernel> kernels = new ArrayList<>();
        for (int place = 0; place < places(); place++) {
            KernelBuilder kernel = place < zones
                    ? KernelBuilder.inCell(discretization, model.zones().get(place))
                    : KernelBuilder.at(fluxes.get(place - zones), discretization);
            for (Map.Entry<Integer, Integer> slot : batch.entrySet()) {
                kernel.vector(slot.getKey(), functions.get(slot.getValue()).get(place));
            }
            kernels.add(kernel.build());
        }
        return Form.ofVector(kernels.subList(0, zones), kernels.subList(zones, places()));
    }
}
