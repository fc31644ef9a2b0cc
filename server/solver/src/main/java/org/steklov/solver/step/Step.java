package org.steklov.solver.step;

import java.io.Serializable;
import java.util.Optional;
import org.steklov.solver.partition.Patch;
import org.steklov.solver.subdomain.Holding;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/**
 * Something that every subdomain does, wherever it lives. Its input and output are all that crosses to it and back.
 *
 * @param <I> what one subdomain is given
 * @param <O> what it answers
 */
public interface Step<I extends Serializable, O extends Serializable> extends Serializable {
    /** Unless it {@link #writes}, a step may change its input, and return it. */
    O run(Subdomain subdomain, I input, Buffers buffers, Work work);

    /** About how many numbers go to or from a subdomain, by which messages are kept small; 0 for an interface vector. */
    default long volume(Patch patch, Layout layout) {
        return layout.size();
    }

    /** What the step leaves in the subdomain. A lost subdomain is rebuilt by repeating such steps. */
    default Optional<Holding> writes() {
        return Optional.empty();
    }

    /** What it makes that from. */
    default Optional<Holding> reads() {
        return Optional.empty();
    }
}
