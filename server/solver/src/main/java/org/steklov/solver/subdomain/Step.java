package org.steklov.solver.subdomain;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Work;

/**
 * Something that every subdomain does, from its own run of numbers to another. Local vectors are interleaved by
 * species, with the interior first; an interface vector is the rest of one.
 */
public interface Step extends Serializable {
    void run(Subdomain subdomain, Buffer in, Buffer out, Work work);

    /** About how many numbers go to or from a subdomain, by which messages are kept small; 0 for an interface vector. */
    default long volume(Patch patch, int species) {
        return (long) patch.nodeCount() * species;
    }

    /** The state that the step leaves in the subdomain, if any: a lost subdomain is rebuilt by repeating such steps. */
    default @Nullable Object writes() {
        return null;
    }

    /** The state from which it makes that. */
    default @Nullable Object reads() {
        return null;
    }
}
