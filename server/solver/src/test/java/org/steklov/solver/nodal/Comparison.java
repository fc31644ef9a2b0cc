package org.steklov.solver.nodal;

import org.ejml.simple.SimpleMatrix;
import org.steklov.solver.Rig;
import org.steklov.solver.system.DiscreteSystem;
import org.steklov.solver.team.Each;
import org.steklov.solver.vector.State;
import org.steklov.solver.vector.Vector;

/** A problem's equations at the nodes beside those that are assembled over the cells, at a random state. */
record Comparison(Rig rig, Lumping lumping, Vector values) {
    static final double TIME = 0.3;
    static final double SHIFT = 7;
    static final double TOLERANCE = 1e-8;

    static Comparison of(String problem, int subdomains) {
        Rig rig = Rig.of("time.end=1; solver.mass=lumped;" + problem, subdomains);
        Vector values = rig.random(1);
        rig.system().impose(TIME, values);
        return new Comparison(rig, new Lumping(rig.system(), Rig.ampleRoom(), true, TOLERANCE), values);
    }

    DiscreteSystem system() {
        return rig.system();
    }

    NodalSystem nodal() {
        return lumping.nodal().orElseThrow();
    }

    Each<Planes> planes() {
        Each<Planes> planes = nodal().newPlanes();
        nodal().load(values, planes);
        return planes;
    }

    /** As the nodes have them. */
    Vector rates() {
        Each<Planes> found = nodal().newPlanes();
        nodal().rates(TIME, planes(), found);
        Vector rates = system().newVector();
        nodal().store(found, rates);
        return rates;
    }

    /** The cells' residual with those rates, over that with none. */
    double residualOfRates() {
        Vector atRest = system().newVector();
        Vector left = system().newVector();
        system().residual(system().atRest(TIME, values), atRest);
        system().residual(new State(TIME, values, rates(), 0), left);
        return left.norm() / atRest.norm();
    }

    /** The larger of the relative gaps in an implicit stage's residual and in its Jacobian. */
    double gapInAStage() {
        State state = new State(TIME, values, rig.random(2), SHIFT);
        Vector overCells = system().newVector();
        system().linearize(state, overCells);
        SimpleMatrix jacobian = rig.jacobian();
        // Another Jacobian takes its place, so that the nodes cannot pass by leaving it there.
        rig.linearize();
        Vector atNodes = system().newVector();
        lumping.linearize(state, atNodes);
        return Math.max(Rig.gap(Rig.column(atNodes), Rig.column(overCells)), Rig.gap(rig.jacobian(), jacobian));
    }
}
