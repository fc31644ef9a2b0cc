package org.steklov.solver.facet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.steklov.mesh.EdgeTable;
import org.steklov.solver.vector.Layout;
import org.steklov.util.DisjointSets;

/**
 * Finds the entries of a Schur complement that matter though no facet has them: those across the folds of a ragged cut, and those
 * through a good conductor inside the subdomain.
 */
public final class StrongLinks {
    /** An entry of this share of its two diagonals' geometric mean is kept. On a flat cut, only a facet's own edges have as much. */
    private static final double STRONG = 0.1;

    /** Among several materials the facets are a poorer guide, and a smaller share is kept. */
    private static final double STRONG_AT_A_CONTRAST = 0.03;

    /** A weaker one is kept too if every other way between its ends has a link that is this many times weaker still. */
    private static final double BOTTLENECK = 5;

    /** Facets have a link of about this share of its diagonal at every node. */
    private static final double USUAL_LINK = 0.1;

    /** A {@code weight} is a conductance, and counts {@link #BOTTLENECK} times if the link is {@code kept} already. */
    private record Link(int a, int b, double weight, boolean kept) {}

    private final LocalSchur schur;
    private final int species;
    private final EdgeTable edges;
    private final List<Link> doubtful = new ArrayList<>();

    private StrongLinks(LocalSchur schur, int species, EdgeTable edges) {
        this.schur = schur;
        this.species = species;
        this.edges = edges;
    }

    /** Adds one species' links to the edges between the shared nodes. */
    public static void add(LocalSchur schur, int species, EdgeTable edges) {
        StrongLinks links = new StrongLinks(schur, species, edges);
        links.scan();
        if (!links.doubtful.isEmpty()) {
            links.relieveBottlenecks();
        }
    }

    private void scan() {
        Layout layout = schur.layout();
        // By unknown: its node and the root of its diagonal, if it is a free one of the species.
        int[] nodes = new int[layout.size()];
        double[] roots = new double[layout.size()];
        double leastDiagonal = Double.POSITIVE_INFINITY;
        for (int node = 0; node < layout.nodes(); node++) {
            double diagonal = schur.isFree(node, species) ? Math.abs(schur.at(node, species, node, species)) : 0;
            if (diagonal > 0) {
                nodes[layout.unknown(node, species)] = node;
                roots[layout.unknown(node, species)] = Math.sqrt(diagonal);
                leastDiagonal = Math.min(leastDiagonal, diagonal);
            }
        }
        double share = schur.hasContrast(species) ? STRONG_AT_A_CONTRAST : STRONG;
        double harmless = BOTTLENECK * USUAL_LINK * leastDiagonal;
        schur.matrix().forEachOver(share * leastDiagonal, (row, column) -> {
            if (roots[row] > 0 && roots[column] > 0) {
                consider(nodes[row], nodes[column], share * roots[row] * roots[column], harmless);
            }
        });
    }

    private void consider(int a, int b, double strong, double harmless) {
        double size = Math.min(Math.abs(schur.at(a, species, b, species)), Math.abs(schur.at(b, species, a, species)));
        if (size > strong) {
            edges.add(a, b);
        } else if (size > harmless && schur.conductance(a, b, species) > 0) {
            doubtful.add(new Link(a, b, size, /* kept= */ false));
        }
    }

    /** Kruskal's spanning tree of the strongest links, as in Vaidya's preconditioner. */
    private void relieveBottlenecks() {
        List<Link> links = new ArrayList<>(doubtful);
        int[] ends = edges.ends();
        for (int slot = 0; slot < ends.length; slot += 2) {
            double conductance = schur.conductance(ends[slot], ends[slot + 1], species);
            links.add(new Link(ends[slot], ends[slot + 1], BOTTLENECK * conductance, /* kept= */ true));
        }
        links.sort(Comparator.comparingDouble(Link::weight).reversed());
        DisjointSets joined = new DisjointSets(schur.layout().nodes());
        for (Link link : links) {
            if (!link.kept() && joined.find(link.a()) != joined.find(link.b())) {
                edges.add(link.a(), link.b());
            }
            joined.join(link.a(), link.b());
        }
    }
}
