package org.steklov.solver.assembly;

import java.io.Serializable;
import java.util.Arrays;

/** A form's totals and watches on one patch. */
public record Readings(double[] totals, Watch[] watches) implements Serializable {
    /** Before any cell has been added. */
    public static Readings blank(int totals, int watches) {
        Watch[] clear = new Watch[watches];
        Arrays.fill(clear, Watch.NEVER_NEGATIVE);
        return new Readings(new double[totals], clear);
    }
}
