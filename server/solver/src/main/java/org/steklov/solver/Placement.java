package org.steklov.solver;

import java.util.List;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.subdomain.Subdomains;

/** Other machines on which subdomains can live. */
public interface Placement {
    /** Whether to use them even for a problem that fits here. */
    boolean isAlwaysUsed();

    /** Puts subdomains there, which together need so many bytes. */
    Subdomains place(List<Patch> patches, long bytes);
}
