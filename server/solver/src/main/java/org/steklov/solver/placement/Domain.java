package org.steklov.solver.placement;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import org.steklov.solver.assembly.LocalState;
import org.steklov.solver.assembly.Readings;
import org.steklov.solver.partition.Decomposition;
import org.steklov.solver.partition.Unknowns;
import org.steklov.solver.step.Integrate;
import org.steklov.solver.step.LocalVector;
import org.steklov.solver.step.Nothing;
import org.steklov.solver.step.SharedVector;
import org.steklov.solver.step.Step;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;
import org.steklov.solver.work.Work;

/**
 * One problem's vectors, and the steps that its subdomains take on them. {@link Subdomains} give one out, so the placement
 * decides where the vectors are stored. Whatever several subdomains add to an unknown is summed in a fixed order.
 */
public interface Domain {
    Unknowns unknowns();

    Work work();

    default Decomposition decomposition() {
        return unknowns().decomposition();
    }

    /** How many species there are. */
    default int species() {
        return unknowns().layout().species();
    }

    /** Zeros for all the unknowns. */
    Vector newVector();

    /** Zeros for the interface's unknowns. */
    Vector newInterfaceVector();

    /** Copies the interface's values, between vectors of either kind. */
    void copyInterface(Vector from, Vector to);

    /** Each subdomain's answer to an input of its own. */
    <I extends Serializable, O extends Serializable> List<O> ask(Step<I, O> step, IntFunction<I> inputs);

    /** What each subdomain makes of its part of a state. */
    <O extends Serializable> List<O> inspect(Step<LocalState, O> step, State state);

    /** Integrates a form, sums its vector, and returns each subdomain's readings. */
    List<Readings> assemble(Integrate step, State state, Vector sum);

    /** Sums the vectors that the subdomains give. */
    void assemble(Step<Nothing, LocalVector> step, Vector sum);

    /** Sums what the subdomains make of their parts of {@code x}, which is another vector than {@code sum}. */
    void assemble(Step<LocalVector, LocalVector> step, Vector x, Vector sum);

    /** Likewise for vectors on the interface. */
    void assembleOnInterface(Step<SharedVector, SharedVector> step, Vector x, Vector sum);

    /** Replaces the interiors of a vector by those that the subdomains make of their parts of it. */
    void updateInteriors(Step<LocalVector, LocalVector> step, Vector x);
}
