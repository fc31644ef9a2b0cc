package org.steklov;

/** The fixed bounds on a problem. Each is checked before anything of that size is allocated. */
public enum Limit {
    CELLS(200_000_000, "cells"),
    UNKNOWNS(500_000_000, "unknowns"),
    SPECIES(500, "species"),
    CONSTANTS(10_000, "constants"),
    DEFINITIONS(10_000, "definitions"),
    REACTIONS(10_000, "reactions"),
    POINT_SOURCES(1000, "point sources"),
    CONDITIONS(1000, "entries in [regions] and [boundaries]"),
    COMPARISONS(2000, "comparisons in the conditions that cut the mesh"),
    INTEGRALS(1000, "integrals"),
    DATA_FILES(100, "data files"),
    DATA_BYTES(256_000_000, "bytes in the data files"),
    TABLE_BYTES(32_000_000, "bytes in a table"),
    TABLE_ROWS(1_000_000, "rows in a table"),
    PIXELS(25_000_000, "pixels in a picture"),
    LINE_POINTS(10_000, "points along the line"),
    LINE_VALUES(200_000, "values along the line (points times species)"),
    PROBES(10_000, "probes"),
    PROBE_VALUES(200_000, "probe values (probes times species)"),
    FRAMES(100_000, "frames"),
    TIME_STEPS(100_000_000, "time steps"),
    SUBDOMAINS(1_000_000, "subdomains"),
    GROUPS(100_000, "physical groups"),
    PROBLEM_BYTES(1 << 20, "bytes in the problem file"),
    KEY_CHARACTERS(16_000_000, "characters in the keys, each with the names of its tables,"),
    MESH_BYTES(2_000_000_000, "bytes in the mesh file");

    private final long most;
    private final String unit;

    Limit(long most, String unit) {
        this.most = most;
        this.unit = unit;
    }

    public long most() {
        return most;
    }

    /** Refuses a count above the limit. The count is a real number so that a product of sizes cannot overflow. */
    public void check(String key, double count) {
        if (count > most) {
            throw new SteklovException(
                    SteklovException.Kind.OVER_LIMIT,
                    key,
                    Text.format("%,.0f %s is over the limit of %,d", count, unit, most));
        }
    }
}
