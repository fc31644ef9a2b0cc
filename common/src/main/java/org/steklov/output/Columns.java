package org.steklov.output;

import java.util.LinkedHashMap;
import java.util.Map;
import org.steklov.result.Statistics;

/** A species' figures as columns of a table. */
public final class Columns {
    private Columns() {}

    /** The values by heading, in order. */
    public static Map<String, Double> of(Statistics species) {
        String prefix = species.name() + ".";
        Map<String, Double> columns = new LinkedHashMap<>();
        columns.put(prefix + "min", species.min());
        columns.put(prefix + "max", species.max());
        columns.put(prefix + "integral", species.integral());
        columns.put(prefix + "l2_norm", species.l2Norm());
        species.l2Error().ifPresent(error -> columns.put(prefix + "l2_error", error));
        species.h1Error().ifPresent(error -> columns.put(prefix + "h1_error", error));
        for (int probe = 0; probe < species.probes().size(); probe++) {
            columns.put(prefix + "probe" + (probe + 1), species.probes().get(probe));
        }
        return columns;
    }
}
