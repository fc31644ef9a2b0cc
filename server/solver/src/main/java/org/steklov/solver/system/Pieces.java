package org.steklov.solver.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.model.Model;
import org.steklov.solver.vector.Formula;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Row;
import org.steklov.solver.vector.Rows;

/**
 * The parts of a problem that could each keep a total or a level of their own. A group is one species on one connected island of its
 * region. A piece is groups that may exchange: without compartments, all the species on one connected piece of the mesh.
 */
public final class Pieces {
    private final Rows rows;
    private final Layout layout;

    /** A piece's groups are numbered in a run, from its entry here. */
    private final int[] firstGroups;

    /** By group. Those of species that live alike have one island where they share nodes. */
    private final List<Group> groups;

    /** By node, the first of its groups if every node has every species; otherwise the group of each unknown. Empty if the groups are the species. */
    private final int[] groupOf;

    private Formula.@Nullable Label label;

    private final BitSet anchored = new BitSet();

    record Group(int piece, int species, int island) {}

    /** The groups must be in the order of their pieces. */
    Pieces(Rows rows, List<Group> groups, int[] groupOf, BitSet fixed) {
        this.rows = rows;
        layout = rows.layout();
        this.groups = groups;
        this.groupOf = groupOf;
        firstGroups = IntStream.rangeClosed(0, groups.size())
                .filter(g -> g == 0
                        || g == groups.size()
                        || groups.get(g).piece() != groups.get(g - 1).piece())
                .toArray();
        fixed.stream().forEach(unknown -> anchored.set(group(unknown)));
    }

    public static Pieces none(Rows rows) {
        return new Pieces(rows, List.of(), new int[0], new BitSet());
    }

    /** The pieces, unless every group has a Dirichlet part. */
    static Optional<Pieces> unlessAllAnchored(DiscreteSystem system) {
        Model model = system.model();
        boolean whole = system.domain().unknowns().layout().isFull()
                && !model.geography().hasCompartments();
        boolean enclosed = whole
                && model.fluxes().isEmpty()
                && !system.domain().decomposition().space().mesh().isCurved()
                && model.dirichlet().stream()
                                .filter(condition -> condition.site().isRest())
                                .count()
                        == model.speciesCount();
        if (enclosed) {
            return Optional.empty();
        }
        return Optional.of(whole ? Islands.ofMesh(system) : Islands.ofCompartments(system))
                .filter(pieces -> pieces.anchored.cardinality() < pieces.groups());
    }

    public int count() {
        return firstGroups.length - 1;
    }

    public int groups() {
        return groups.size();
    }

    /** Gives a row's group, in a formula. */
    public Formula.Label label() {
        if (label == null) {
            label = groupOf.length == 0
                    ? Row::species
                    : rows.labelled(
                            IntStream.range(0, layout.size()).map(this::group).toArray());
        }
        return label;
    }

    public int group(int unknown) {
        if (groupOf.length == 0) {
            return layout.speciesOf(unknown);
        }
        return groupOf.length == layout.size()
                ? groupOf[unknown]
                : groupOf[layout.nodeOf(unknown)] + layout.speciesOf(unknown);
    }

    /** By group. */
    int[] firstUnknowns() {
        int[] firsts = new int[groups()];
        for (int unknown = layout.size() - 1; unknown >= 0; unknown--) {
            firsts[group(unknown)] = unknown;
        }
        return firsts;
    }

    /** Ascending. */
    public IntStream groupsOf(int piece) {
        return IntStream.range(firstGroups[piece], firstGroups[piece + 1]);
    }

    public int firstGroupOf(int piece) {
        return firstGroups[piece];
    }

    public int pieceOf(int group) {
        return groups.get(group).piece();
    }

    public int speciesOf(int group) {
        return groups.get(group).species();
    }

    int islandOf(int group) {
        return groups.get(group).island();
    }

    /** Whether a group has a Dirichlet node. */
    public boolean isAnchored(int group) {
        return anchored.get(group);
    }

    /** A value for each group, as a formula. */
    public Formula spread(double[] byGroup) {
        Formula.Label groupOfRow = label();
        return row -> byGroup[groupOfRow.at(row)];
    }

    /** The sum of a formula over each group. */
    public double[] sums(Formula term) {
        return rows.sums(groups(), label(), term);
    }

    /** The species that lack a Dirichlet part on some island. */
    public BitSet unanchoredSpecies() {
        BitSet found = new BitSet();
        IntStream.range(0, groups())
                .filter(group -> !anchored.get(group))
                .forEach(group -> found.set(speciesOf(group)));
        return found;
    }
}
