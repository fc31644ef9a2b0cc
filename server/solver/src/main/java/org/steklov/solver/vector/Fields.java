package org.steklov.solver.vector;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The values of a layout's unknowns, in an array in this process. */
public record Fields(Layout layout, double[] values) {
    public Fields(Layout layout) {
        this(layout, new double[layout.size()]);
    }

    /** 0 where the species does not live. */
    public double at(int node, int species) {
        return layout.has(node, species) ? values[layout.unknown(node, species)] : 0;
    }

    /** Does nothing where the species does not live. */
    public void set(int node, int species, double value) {
        if (layout.has(node, species)) {
            values[layout.unknown(node, species)] = value;
        }
    }

    /** A copy of every species at one node. */
    public double[] atNode(int node) {
        double[] state = new double[layout.species()];
        Arrays.setAll(state, s -> at(node, s));
        return state;
    }

    public void setNode(int node, double[] state) {
        for (int s = 0; s < state.length; s++) {
            set(node, s, state[s]);
        }
    }

    /** One species' values. */
    public DoubleStream of(int species) {
        return layout.unknownsOf(species).mapToDouble(unknown -> values[unknown]);
    }
}
