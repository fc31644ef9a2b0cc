package org.steklov.result;

import java.util.List;
import org.steklov.problem.Line;

/**
 * The result along a problem's line.
 *
 * @param values for each species, one a point; NaN outside the mesh
 */
public record Section(Line line, List<List<Double>> values) {}
