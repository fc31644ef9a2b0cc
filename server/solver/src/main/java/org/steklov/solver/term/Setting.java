package org.steklov.solver.term;

import java.util.List;
import org.steklov.expr.Algebra;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.mesh.Element;
import org.steklov.solver.model.Equation;

/** One species in one zone, as a term sees it. */
public record Setting(List<Equation> zone, int species, Discretization discretization) {
    public Setting {
        discretization = discretization.in(zone);
    }

    /** Its coefficients. */
    public Equation equation() {
        return zone.get(species);
    }

    public Element element() {
        return discretization.element();
    }

    /** How many components a vector has. */
    public int axes() {
        return element().axes();
    }

    /** Another species in the same zone. */
    public Setting other(int otherSpecies) {
        return new Setting(zone, otherSpecies, discretization);
    }

    public Expr value() {
        return Variable.species(species, 0);
    }

    /** {@code du/dt}, which is 0 in a steady problem. */
    public Expr rate() {
        return discretization.inTime() ? new Variable(Variable.Kind.RATE, species, 0) : Algebra.ZERO;
    }

    public Expr[] gradient() {
        return Calculus.vector(axes(), axis -> Variable.species(species, 1 + axis));
    }
}
