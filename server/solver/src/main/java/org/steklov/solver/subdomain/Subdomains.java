package org.steklov.solver.subdomain;

import java.util.List;
import org.steklov.solver.work.Buffer;
import org.steklov.solver.work.Work;

/** All that the solver sees of its subdomains, which may live in this process or on other machines. */
public interface Subdomains extends AutoCloseable {

    /** The two ends of a step. Both are called from any thread, and {@code take} once for each subdomain. */
    interface Exchange {
        /** Writes a subdomain's input. */
        void give(int subdomain, Buffer in);

        /** Reads its output. */
        void take(int subdomain, Buffer out);
    }

    /** Starts on a problem. */
    void define(List<Conditions> conditions, Work work);

    /** Has every subdomain take a step. */
    void perform(Step step, Exchange exchange, Work work);

    /** How many other processes hold subdomains. */
    int workers();

    @Override
    void close();
}
