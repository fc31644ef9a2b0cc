package org.steklov.solver.partition;

import java.util.List;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.work.Runs;

/**
 * One member's part of a decomposition.
 *
 * @param firstProvinces each member's, and then their number
 * @param parts its subdomains, with the positions of its own {@link Purview}
 */
public record Shard(
        int rank, Provinces provinces, int[] firstProvinces, Purview purview, List<Part> parts, ShardNodes nodes) {
    public int firstProvince() {
        return firstProvinces[rank];
    }

    public int endProvince() {
        return firstProvinces[rank + 1];
    }

    public int provinceCount() {
        return endProvince() - firstProvince();
    }

    /** Among its own subdomains, the first of one of its provinces; or their number, for the province after them. */
    public int firstPartOf(int province) {
        return provinces.firstParts()[province] - provinces.firstParts()[firstProvince()];
    }

    /** The province of one of its own subdomains. */
    public int provinceOf(int part) {
        return provinces.ofPart(provinces.firstParts()[firstProvince()] + part);
    }

    /** The member that has a province. */
    public int holderOf(int province) {
        return Runs.holding(firstProvinces, province);
    }

    /** The member that owns a position of the whole. */
    public int ownerOf(int position) {
        return holderOf(provinces.ownerOf(position));
    }
}
