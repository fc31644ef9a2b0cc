package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a model's conditions hold. The {@linkplain Faces faces} are those of the cells in which a condition's species lives.
 *
 * @param dirichletNodes for each Dirichlet condition, its mesh nodes
 * @param dirichletFaces likewise its faces on the edge of the species' region
 * @param fluxFaces for each flux condition, its faces; a point source has its cell
 * @param warnings about conditions that may not do what was meant
 */
public record Boundaries(
        List<int[]> dirichletNodes, List<int[]> dirichletFaces, List<int[]> fluxFaces, List<String> warnings) {
    public static Boundaries of(Model model, Terrain terrain) {
        List<String> warnings = new ArrayList<>();
        List<Edge> edges = IntStream.range(0, model.speciesCount())
                .mapToObj(s -> new Edge(model, terrain, s, warnings::add))
                .toList();
        List<int[]> held = model.dirichlet().stream()
                .map(condition -> edges.get(condition.species()).dirichletFaces(condition))
                .toList();
        List<int[]> nodes = IntStream.range(0, held.size())
                .mapToObj(i -> edges.get(model.dirichlet().get(i).species())
                        .nodes(model.dirichlet().get(i), held.get(i)))
                .toList();
        return new Boundaries(
                nodes,
                held,
                IntStream.range(0, model.fluxes().size())
                        .mapToObj(flux ->
                                edges.get(model.fluxes().get(flux).species()).fluxFaces(flux))
                        .toList(),
                warnings);
    }
}
