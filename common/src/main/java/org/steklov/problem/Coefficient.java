package org.steklov.problem;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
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

    /** A coefficient by region, which {@link #andIn} goes on with. A vector or a matrix has more entries than the first. */
    public static Coefficient in(String region, String first, String... more) {
        return ABSENT.andIn(region, first, more);
    }

    public static Coefficient in(String region, double value) {
        return ABSENT.andIn(region, value);
    }

    /** With another region's value. One that was given {@linkplain #of for everywhere} then holds in the other regions. */
    public Coefficient andIn(String region, String first, String... more) {
        List<String> entries = new ArrayList<>(List.of(first));
        entries.addAll(List.of(more));
        Map<String, List<String>> extended = new LinkedHashMap<>(byRegion);
        extended.put(requireNonNull(region), List.copyOf(entries));
        return new Coefficient(extended);
    }

    public Coefficient andIn(String region, double value) {
        return andIn(region, Numbers.text("", value));
    }
}
