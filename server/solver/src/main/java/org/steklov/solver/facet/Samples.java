package org.steklov.solver.facet;

import org.steklov.solver.partition.Patch;

/** Some cut faces of a patch, with the {@link FacetSamples} beside each. */
public record Samples(Patch patch, double[] values) {}
