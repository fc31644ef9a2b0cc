package org.steklov.problem;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One equation, {@code du/dt - div(diffusion grad u) + velocity . grad u = source}, with its conditions.
 *
 * @param dirichlet values by boundary; where two boundaries meet, the later holds
 * @param flux {@code diffusion du/dn} by boundary
 */
public record Species(
        String name,
        Coefficient diffusion,
        Coefficient velocity,
        Coefficient source,
        Coefficient initial,
        Coefficient exact,
        Map<String, String> dirichlet,
        Map<String, String> flux) {
    /** The boundary that stands for all of the outer one that the species names nowhere else. */
    public static final String ALL = "all";

    public Species {
        dirichlet = Collections.unmodifiableMap(new LinkedHashMap<>(dirichlet));
        flux = Collections.unmodifiableMap(new LinkedHashMap<>(flux));
    }

    /** The problem-file key of one of its parts. */
    public String key(String part) {
        return "species." + name + "." + part;
    }
}
