package org.steklov.solver.assembly;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** A form's totals and watches on one patch. */
public record Readings(double[] totals, Watch[] watches) implements Serializable {
    /** Before any cell has been added. */
    public static Readings blank(int totals, int watches) {
        Watch[] clear = new Watch[watches];
        Arrays.fill(clear, Watch.NEVER_NEGATIVE);
        return new Readings(new double[totals], clear);
    }

    /** Those of one or more patches, as if they were one. */
    public static Readings together(List<Readings> some) {
        Readings all = blank(some.get(0).totals.length, some.get(0).watches.length);
        for (Readings more : some) {
            Arrays.setAll(all.totals, k -> all.totals[k] + more.totals[k]);
            Arrays.setAll(
                    all.watches,
                    k -> all.watches[k].isOutdoneBy(more.watches[k].least()) ? more.watches[k] : all.watches[k]);
        }
        return all;
    }
}
