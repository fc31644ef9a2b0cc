package org.steklov.solver.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.steklov.solver.partition.Decomposition.Part;

/**
 * The positions that one member knows, which it numbers in their order. First come its ghosts, the nodes that its subdomains share with
 * earlier members. It owns the others: a run of shared nodes and a run of interiors. A member that has everything numbers as the whole does.
 */
public record Purview(int[] ghosts, int firstShared, int endShared, int firstInterior, int endInterior)
        implements Serializable {
    /** In place of the number of a position that it does not know. */
    public static final int UNKNOWN = -1;

    /** That of the member with these provinces. */
    static Purview of(Provinces provinces, int first, int end, List<Part> parts) {
        int firstShared = provinces.firstShared()[first];
        BitSet ghosts = new BitSet();
        for (Part part : parts.subList(provinces.firstParts()[first], provinces.firstParts()[end])) {
            for (int i = 0; firstShared > 0 && i < part.shared().length; i++) {
                if (part.shared()[i] < firstShared) {
                    ghosts.set(part.shared()[i]);
                }
            }
        }
        return new Purview(
                ghosts.stream().toArray(),
                firstShared,
                provinces.firstShared()[end],
                provinces.firstInteriors()[first],
                provinces.firstInteriors()[end]);
    }

    /** How many of the interface's nodes it knows. */
    public int interfaceNodes() {
        return ghosts.length + endShared - firstShared;
    }

    public int nodes() {
        return interfaceNodes() + endInterior - firstInterior;
    }

    /** The position of one of its nodes. */
    public int whole(int local) {
        if (local < ghosts.length) {
            return ghosts[local];
        }
        return local < interfaceNodes()
                ? firstShared + local - ghosts.length
                : firstInterior + local - interfaceNodes();
    }

    /** Its number for a position, or {@link #UNKNOWN}. */
    public int local(int whole) {
        if (whole < firstShared) {
            return Math.max(UNKNOWN, Arrays.binarySearch(ghosts, whole));
        }
        if (whole < endShared) {
            return ghosts.length + whole - firstShared;
        }
        return whole >= firstInterior && whole < endInterior ? interfaceNodes() + whole - firstInterior : UNKNOWN;
    }
}
