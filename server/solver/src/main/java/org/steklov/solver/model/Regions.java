package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.steklov.Cancellation;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Program;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;
import org.steklov.problem.MeshSpec;
import org.steklov.problem.Problem;
import org.steklov.problem.Species;
import org.steklov.solver.carving.Carving;
import org.steklov.solver.carving.Misfit;
import org.steklov.solver.carving.Parts;
import org.steklov.solver.carving.Pinches;
import org.steklov.solver.meshing.MeshSize;
import org.steklov.solver.meshing.Meshed;
import org.steklov.solver.meshing.Meshing;
import org.steklov.solver.partition.Space;

/** Cuts a mesh to fit a problem's {@code keep} and its regions, names those, and drops what is not kept. */
public final class Regions {
    private static final String KEEP = "mesh.keep";

    private final Problem problem;
    private final Space bare;
    private final PartNames names;

    /** The one of {@code keep} comes first if there is one, so that its cut has the first choice of vertices to move. */
    private final List<Carving.Criterion> criteria = new ArrayList<>();

    public Regions(Problem problem, Vocabulary vocabulary, Space bare) {
        this.problem = problem;
        this.bare = bare;
        names = new PartNames(vocabulary.scope(Vocabulary.Reach.PLACE));
        names.offer(bare.mesh().regions(), Set.of());
        problem.regions().forEach((name, text) -> {
            String key = "regions." + name;
            PartNames.requireNew(key, name, bare.mesh().regions());
            Expr holds = names.parse(key, text);
            criteria.add(new Carving.Criterion(key, holds));
            names.define(name, holds);
        });
        if (keeps()) {
            if (Groups.isBoundary(bare.mesh(), MeshSpec.CUT)) {
                throw SteklovException.badInput(
                        KEEP,
                        "it makes the boundary 'cut', and the mesh has one of that name already; rename the mesh's");
            }
            criteria.add(
                    0,
                    new Carving.Criterion(KEEP, names.parse(KEEP, problem.mesh().keep())));
        }
    }

    public static boolean areIn(Problem problem) {
        return !problem.regions().isEmpty() || !problem.mesh().keep().isEmpty();
    }

    private boolean keeps() {
        return !problem.mesh().keep().isEmpty();
    }

    /** A text that is equal for two problems only if they do the same to one mesh. */
    public String identity() {
        return criteria.stream()
                        .map(criterion -> criterion.key().length() + criterion.key() + isHome(criterion))
                        .toList()
                + new Program(criteria.stream().map(Carving.Criterion::holds).toList()).listing()
                + names.parts().stream()
                        .map(groups -> bare.mesh().regions().indexOf(groups.get(0)))
                        .toList();
    }

    /** A {@code standIn} for the problem's own mesh may be too coarse for a region, and nothing is said of that. {@code admit} is told the size as it grows. */
    public Meshed cut(boolean standIn, Consumer<MeshSize> admit, Cancellation cancellation) {
        Carving.Carved carved = new Carving(
                        bare.mesh(),
                        criteria,
                        names.parts().stream().map(Parts::cellsOf).toList(),
                        Meshing.opposites(bare, problem.mesh()),
                        cancellation)
                .run(cells -> admit.accept(MeshSize.of(bare).withCells(cells)));
        Mesh mesh = carved.mesh();
        BitSet all = new BitSet();
        all.set(0, mesh.cellCount());
        BitSet kept =
                keeps() && !carved.members().get(0).isEmpty() ? carved.members().get(0) : all;
        List<String> warnings = standIn ? List.of() : inspect(carved, all, kept, cancellation);
        List<Group> regions = withNew(mesh, carved.members().subList(keeps() ? 1 : 0, criteria.size()));
        if (!keeps() && mesh.equals(bare.mesh())) {
            return new Meshed(bare.withGroups(regions, mesh.boundaries()), warnings);
        }
        Mesh named = new Mesh(
                mesh.dimension(), mesh.points(), mesh.cells(), regions, mesh.boundaries(), mesh.height(), mesh.axes());
        Space space = keeps()
                ? Meshing.spaceOn(
                        Parts.keep(named, kept, MeshSpec.CUT),
                        Meshing.ofPart(named, kept, problem.mesh()),
                        List.of(),
                        cancellation)
                : Meshing.spaceOn(named, problem.mesh(), List.of(), cancellation);
        return new Meshed(space, warnings);
    }

    /** Refuses an empty region, and returns the warnings of shapes that the mesh does not do justice to. */
    private List<String> inspect(Carving.Carved carved, BitSet all, BitSet kept, Cancellation cancellation) {
        List<String> warnings = new ArrayList<>();
        Set<String> faults = new HashSet<>();
        for (int c = 0; c < criteria.size(); c++) {
            Carving.Criterion criterion = criteria.get(c);
            Misfit misfit = new Misfit(carved, c, criterion, criterion.key().equals(KEEP) ? all : kept, cancellation);
            BitSet cells = (BitSet) carved.members().get(c).clone();
            cells.and(kept);
            if (cells.isEmpty()) {
                throw misfit.emptiness();
            }
            misfit.fault()
                    .filter(faults::add)
                    .ifPresent(fault -> warnings.add("the mesh is too coarse for " + criterion.key() + ": " + fault
                            + "; make the cells smaller there, or raise mesh.refine"));
            if (isHome(criterion)) {
                Pinches.find(carved.mesh(), cells, carved.seams().get(c), cancellation)
                        .ifPresent(
                                place -> warnings.add(
                                        "parts of " + criterion.key() + " touch near " + Text.point(place)
                                                + " without a face between them, and what passes there depends on the mesh; let them overlap, or part them"));
            }
        }
        return warnings;
    }

    /** Whether it is all that some species has. */
    private boolean isHome(Carving.Criterion criterion) {
        return criterion.key().equals(KEEP)
                || problem.species().stream()
                        .map(Species::region)
                        .anyMatch(names -> names.size() == 1 && criterion.key().equals("regions." + names.get(0)));
    }

    private List<Group> withNew(Mesh mesh, List<BitSet> members) {
        List<Group> regions = new ArrayList<>(mesh.regions());
        Iterator<BitSet> cells = members.iterator();
        for (String name : problem.regions().keySet()) {
            regions.add(new Group(
                    name,
                    Parts.nextNumber(regions),
                    mesh.dimension(),
                    cells.next().stream().toArray()));
        }
        return regions;
    }
}
