package org.steklov.solver.vector;

import java.io.Serializable;
import java.util.stream.IntStream;

/**
 * Numbers the unknowns of a run of nodes: the whole mesh's, the interface's, or one subdomain's. The numbering is known here
 * alone; others rely only on its following the order of the nodes. Every species is at every node, so a loop may ask for any.
 */
public record Layout(int nodes, int species) implements Serializable {
    /** How many unknowns there are. */
    public int size() {
        return nodes * species;
    }

    public int unknown(int node, int ofSpecies) {
        return node * species + ofSpecies;
    }

    public int nodeOf(int unknown) {
        return unknown / species;
    }

    public int speciesOf(int unknown) {
        return unknown % species;
    }

    /** How many unknowns the nodes before this one have, which is the number of its own first. */
    public int start(int node) {
        return node * species;
    }

    /** One species' unknowns, ascending. */
    public IntStream unknownsOf(int ofSpecies) {
        return IntStream.range(0, nodes).map(node -> unknown(node, ofSpecies));
    }

    /** How many unknowns one species has. */
    public int countOf(int ofSpecies) {
        return nodes;
    }

    /** The layout of the nodes before this one. */
    public Layout before(int node) {
        return new Layout(node, species);
    }

    /** The layout of this node and those after it, numbered from 0. */
    public Layout from(int node) {
        return new Layout(nodes - node, species);
    }
}
