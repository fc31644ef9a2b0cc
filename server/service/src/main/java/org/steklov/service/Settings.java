package org.steklov.service;

import java.time.Duration;
import org.steklov.solver.Solver;

/**
 * The limits of a service.
 *
 * @param memoryBytes what all solves and the cache together may claim
 * @param queue how many requests may wait, in each of the two lanes
 * @param longestSolve the server's own cap on a solve or job
 * @param longestStall how long a client may neither send its request nor read its answer
 */
public record Settings(
        int threads, long memoryBytes, long cacheBytes, int queue, Duration longestSolve, Duration longestStall) {
    public static final int DEFAULT_QUEUE = 64;
    public static final int DEFAULT_SOLVE_SECONDS = 7 * 24 * 3600;
    public static final int DEFAULT_STALL_SECONDS = 120;

    static final Duration UNLIMITED = Duration.ofDays(36_500);

    public static long usualCacheBytes() {
        return Runtime.getRuntime().maxMemory() / 4;
    }

    /** A server's defaults. */
    public static Settings usual(int threads) {
        return new Settings(
                threads,
                Solver.usableHeap(),
                usualCacheBytes(),
                DEFAULT_QUEUE,
                Duration.ofSeconds(DEFAULT_SOLVE_SECONDS),
                Duration.ofSeconds(DEFAULT_STALL_SECONDS));
    }

    /** For a service with one user, in that user's own process. */
    public static Settings local(int threads, boolean cached) {
        return new Settings(threads, Solver.usableHeap(), cached ? Solver.usableHeap() : 0, 1, UNLIMITED, UNLIMITED);
    }
}
