package org.steklov.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Expressions by region: one for a scalar, one an axis for a vector, and a matrix row by row. An empty map is a
 * coefficient that is not given.
 */
public record Coefficient(Map<String, List<String>> byRegion) {
    /** The region that stands for the whole mesh. */
    public static final String EVERYWHERE = "";

    public static final Coefficient ABSENT = new Coefficient(Map.of());

    public Coefficient {
        byRegion = Collections.unmodifiableMap(new LinkedHashMap<>(byRegion));
    }

    public static Coefficient of(String... entries) {
        return new Coefficient(Map.of(EVERYWHERE, List.of(entries)));
    }

    /** A coefficient by region, which {@link #andIn} goes on with. */
    public static Coefficient in(String region, String... entries) {
        return ABSENT.andIn(region, entries);
    }

    public Coefficient andIn(String region, String... entries) {
        Map<String, List<String>> more = new LinkedHashMap<>(byRegion);
        more.put(region, List.of(entries));
        return new Coefficient(more);
    }
}
