package org.steklov.solver.team;

import java.util.function.IntFunction;
import org.steklov.solver.work.Work;

/**
 * The processes that share one solve, as its leader sees them. The leader makes every decision and the members hold the data. A solve
 * in one process is a team of one, so the same code serves both. For the solve's own thread.
 */
public interface Team extends AutoCloseable {
    /** This process alone. */
    static Team alone(Work work) {
        return new Solo(work);
    }

    /** By rank, how much each member can take on, in any unit. */
    double[] strengths();

    default int size() {
        return strengths().length;
    }

    /** Whether the members are other processes. */
    boolean isRemote();

    /** From which all else that they hold is made. */
    Each<Member> members();

    /** Gives each member a value of its own, by rank. This is how the mesh and whole fields go out. */
    <T> Each<T> deal(IntFunction<T> share);

    /** The first question after so many ends in {@link Chatter}. In one process they cost nothing, and are not counted. */
    default void limitQuestions(long most) {}

    /** Frees all that the members hold. */
    @Override
    void close();
}
