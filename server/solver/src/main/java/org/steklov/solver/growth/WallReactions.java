package org.steklov.solver.growth;

import static org.steklov.expr.Algebra.ZERO;
import static org.steklov.expr.Algebra.add;
import static org.steklov.expr.Algebra.call;
import static org.steklov.expr.Algebra.divide;
import static org.steklov.expr.Algebra.multiply;
import static org.steklov.expr.Algebra.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Op;
import org.steklov.expr.Structure;
import org.steklov.solver.model.Entry;
import org.steklov.solver.model.Equation;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Supports;
import org.steklov.solver.partition.Space;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.vector.Vector;

/**
 * The fluxes on one part of the boundary, or the sources at a point, as the rates of growth that they can cause. A flux of slope k makes a well mixed
 * body grow at k times its surface over its volume, and a deep one at k squared over the diffusion. A point's
 * grows by no more than k over its cell's volume.
 */
record WallReactions(int[] nodes, Expr[][] slopes) {
    static List<WallReactions> of(DiscreteSystem system, Model model, Function<Expr, Expr[]> slopesOf) {
        Supports supports = system.constraints().supports();
        List<WallReactions> walls = new ArrayList<>();
        for (Entry flux : responsiveFluxes(model, supports)) {
            Expr diffusion = least(model, flux, equation -> equation.diffusion()[0][0]);
            Expr mixed = number(
                    flux.role() == Entry.Role.POINT ? 1 / cellVolume(system, flux) : surfaceOverVolume(system, flux));
            Expr[] plain = slopesOf.apply(flux.value());
            // Across a membrane, a factor for each slope would make a mere exchange seem to grow.
            boolean byOwn = model.geography().hasCompartments() && !plain[flux.species()].is(0);
            Expr[] slopes = Arrays.stream(plain)
                    .map(slope -> multiply(
                            slope,
                            flux.role() == Entry.Role.POINT
                                    ? mixed
                                    : add(
                                            mixed,
                                            call(
                                                    Op.FINITE,
                                                    divide(
                                                            call(Op.ABS, byOwn ? plain[flux.species()] : slope),
                                                            diffusion)))))
                    .toArray(Expr[]::new);
            on(walls, supports.of(flux), model.speciesCount()).slopes()[flux.species()] =
                    Growth.overStorage(slopes, least(model, flux, Equation::storage));
        }
        return walls;
    }

    /** Those of one species on the same nodes are added up. */
    private static Collection<Entry> responsiveFluxes(Model model, Supports supports) {
        record Wall(int species, Entry.Role role, IntArrayList nodes) {}
        Map<Wall, Entry> sums = new LinkedHashMap<>();
        for (Entry flux : model.entries()) {
            if (flux.isSupply()
                    && flux.role() != Entry.Role.SOURCE
                    && Structure.uses(flux.value(), Variable.Kind.SPECIES)
                    && supports.of(flux).length > 0) {
                sums.merge(
                        new Wall(flux.species(), flux.role(), IntArrayList.newListWith(supports.of(flux))),
                        flux,
                        (sum, more) -> sum.with(add(sum.value(), more.value())));
            }
        }
        return sums.values();
    }

    private static Expr least(Model model, Entry flux, Function<Equation, Expr> coefficient) {
        return model.equations(flux.species())
                .map(coefficient)
                .reduce((a, b) -> call(Op.MIN, a, b))
                .orElseThrow();
    }

    private static double cellVolume(DiscreteSystem system, Entry point) {
        Space space = system.constraints().terrain().cellsOf(point.species()).space();
        return space.bodyOf(Arrays.copyOf(
                system.constraints().supports().of(point), space.element().corners()));
    }

    private static WallReactions on(List<WallReactions> walls, int[] nodes, int species) {
        return walls.stream()
                .filter(wall -> Arrays.equals(wall.nodes(), nodes))
                .findFirst()
                .orElseGet(() -> {
                    Expr[][] none = new Expr[species][species];
                    Arrays.stream(none).forEach(row -> Arrays.fill(row, ZERO));
                    walls.add(new WallReactions(nodes, none));
                    return walls.get(walls.size() - 1);
                });
    }

    private static double surfaceOverVolume(DiscreteSystem system, Entry flux) {
        Space space = system.constraints().terrain().cellsOf(flux.species()).space();
        double surface = Arrays.stream(system.constraints().supports().facesOf(flux))
                .mapToDouble(space::surfaceOf)
                .sum();
        Vector volumes = system.volumes();
        return surface / volumes.rows().sums(volumes::at)[flux.species()];
    }
}
