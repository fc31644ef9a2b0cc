package org.steklov.solver.form;

import static org.steklov.expr.Algebra.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Cancellation;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Program;
import org.steklov.solver.model.Condition;
import org.steklov.solver.model.Model;
import org.steklov.solver.model.Site;
import org.steklov.solver.sparse.Coupling;
import org.steklov.solver.term.Calculus;
import org.steklov.solver.term.Integrand;

/** A weak form's exact derivative, in symbols, and what can be told from it without a mesh. */
final class Jacobian {
    private final Model model;

    /** By zone, then species. */
    private final List<List<JacobianRow>> zones;

    private final List<JacobianRow> fluxes;
    private final Coupling coupling;

    Jacobian(Model model, Integrands integrands, Cancellation cancellation) {
        this.model = model;
        Function<List<Integrand>, List<JacobianRow>> derive = all ->
                all.stream().map(one -> JacobianRow.of(one, cancellation)).toList();
        zones = integrands.zones().stream().map(derive).toList();
        fluxes = derive.apply(integrands.fluxes());
        int species = model.speciesCount();
        BitSet pairs = new BitSet();
        IntStream.range(0, species)
                .forEach(s ->
                        rowsOf(s).forEach(row -> row.bySpecies().keySet().forEach(t -> pairs.set(s * species + t))));
        coupling = Coupling.of(species, pairs);
    }

    JacobianRow inZone(int zone, int species) {
        return zones.get(zone).get(species);
    }

    JacobianRow ofFlux(int flux) {
        return fluxes.get(flux);
    }

    Coupling coupling() {
        return coupling;
    }

    /** A species' rows in every zone and on every flux boundary. */
    private Stream<JacobianRow> rowsOf(int species) {
        return Stream.concat(
                zones.stream().map(zone -> zone.get(species)),
                IntStream.range(0, fluxes.size())
                        .filter(i -> model.fluxes().get(i).species() == species)
                        .mapToObj(fluxes::get));
    }

    boolean ignoresLevelOf(int species) {
        return Stream.concat(zones.stream().flatMap(List::stream), fluxes.stream())
                .filter(row -> row.bySpecies().containsKey(species))
                .flatMap(row -> Arrays.stream(row.by(species).byPart()))
                .allMatch(slopes -> slopes[0].is(0) && slopes[Calculus.MEAN].is(0));
    }

    /** Whether each slope in the cells is the same expression as its mirror image. */
    boolean looksSymmetric() {
        List<Expr> inPairs = new ArrayList<>();
        for (List<JacobianRow> zone : zones) {
            for (int pair = 0; pair < coupling.pairs(); pair++) {
                int s = coupling.rows()[pair];
                int t = coupling.columns()[pair];
                Expr[][] slopes = zone.get(s).by(t).byPart();
                Expr[][] mirror = zone.get(t).by(s).byPart();
                for (int i = 0; i < Calculus.FIRST_PARTS; i++) {
                    inPairs.add(slopes[i][Calculus.MEAN]);
                    inPairs.add(ZERO);
                    for (int j = 0; j < Calculus.FIRST_PARTS; j++) {
                        inPairs.add(slopes[i][j]);
                        inPairs.add(mirror[j][i]);
                    }
                }
            }
        }
        Program program = new Program(inPairs);
        return IntStream.range(0, inPairs.size() / 2).allMatch(i -> program.isSame(2 * i, 2 * i + 1));
    }

    /** A text that is equal for two Jacobians only if they are; none if this one varies in time. */
    Optional<String> listing() {
        List<Expr> entries = new ArrayList<>();
        StringBuilder shape = new StringBuilder();
        for (int s = 0; s < model.speciesCount(); s++) {
            rowsOf(s).forEach(row -> {
                shape.append(row.bySpecies().keySet());
                row.bySpecies().values().stream()
                        .flatMap(slopes -> Arrays.stream(slopes.byPart()))
                        .forEach(part -> entries.addAll(List.of(part)));
            });
            shape.append(';');
        }
        for (Condition flux : model.fluxes()) {
            shape.append(flux.site() instanceof Site.Spot spot ? Arrays.toString(spot.barycentric()) : "faces");
        }
        Program program = new Program(entries);
        return program.variables().contains(Variable.TIME) ? Optional.empty() : Optional.of(shape + program.listing());
    }
}
