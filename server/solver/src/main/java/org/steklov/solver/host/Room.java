package org.steklov.solver.host;

/** More memory for a solve that has begun, wherever its subdomains are. */
@FunctionalInterface
public interface Room {
    /** Claims so many bytes, if there is room now. */
    boolean tryAdd(long bytes);
}
