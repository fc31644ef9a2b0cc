package org.steklov.solver.step;

import java.io.Serializable;
import org.steklov.solver.subdomain.Subdomain;
import org.steklov.solver.work.Buffers;
import org.steklov.solver.work.Work;

/**
 * Something that every subdomain does. The step itself goes to wherever the subdomains are, and its inputs and outputs stay there.
 *
 * @param <I> what one subdomain is given
 * @param <O> what it answers
 */
public interface Step<I, O> extends Serializable {
    /** It may change its input, and return it. */
    O run(Subdomain subdomain, I input, Buffers buffers, Work work);
}
