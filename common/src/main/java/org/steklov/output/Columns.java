package org.steklov.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.steklov.result.Statistics;

/** A state's figures as columns of a table. */
public final class Columns {
    private Columns() {}

    /** A species' values by heading, in order. */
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
            columns.put(probe(species, probe), species.probes().get(probe));
        }
        return columns;
    }

    /** The inflows and the problem's own integrals, which follow all those. */
    public static Map<String, Double> ofBooks(List<Statistics> species, Map<String, Double> integrals) {
        Map<String, Double> columns = new LinkedHashMap<>();
        species.forEach(one -> one.inflow().forEach((boundary, value) -> columns.put(inflow(one, boundary), value)));
        integrals.forEach((name, value) -> columns.put(integral(name), value));
        return columns;
    }

    static String probe(Statistics species, int probe) {
        return species.name() + ".probe" + (probe + 1);
    }

    static String inflow(Statistics species, String boundary) {
        return species.name() + ".inflow." + boundary;
    }

    static String integral(String name) {
        return "integrals." + name;
    }
}
