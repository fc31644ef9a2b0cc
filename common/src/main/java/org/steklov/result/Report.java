package org.steklov.result;

import java.util.List;

/** What a check of a problem finds, without solving it. */
public record Report(
        int dimension,
        long nodes,
        long cells,
        long unknowns,
        int subdomains,
        boolean linear,
        long memoryBytes,
        List<Part> regions,
        List<Part> boundaries,
        List<String> warnings) {
    /** A region or boundary, and how many elements it has. */
    public record Part(String name, int number, long elements) {}
}
