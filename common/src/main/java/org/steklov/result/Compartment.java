package org.steklov.result;

import java.util.List;

/**
 * Where some species live that do not have the whole grid. Their fields are NaN at all other nodes.
 *
 * @param name that of its regions or boundaries
 * @param species by their places in a frame
 * @param dimension the grid's for a region, and one less for a boundary
 * @param members for a region, cell indices; for a boundary, the nodes of each face, as its {@linkplain org.steklov.mesh.Element#face element} orders them
 */
public record Compartment(String name, List<Integer> species, int dimension, int[] members) {}
