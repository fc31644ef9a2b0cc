package org.steklov.result;

import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.steklov.Text;

/**
 * What a converged solve reports. A solve that does not converge throws instead.
 *
 * @param preconditioner {@code none} if no linear system was solved
 * @param residual recomputed from the final solution, on the whole system; 0 after an explicit step, which solves nothing
 * @param workers how many cluster members held subdomains
 * @param residualHistory the outermost iteration's, relative to its first entry
 * @param evaluations of the right-hand side, by explicit steps
 * @param integrals those that the problem asks for, by name
 */
public record Summary(
        long unknowns,
        int subdomains,
        long interfaceUnknowns,
        String preconditioner,
        double residual,
        long linearIterations,
        long nonlinearIterations,
        long timeSteps,
        int workers,
        List<Double> residualHistory,
        List<String> warnings,
        Seconds seconds,
        List<Statistics> species,
        long evaluations,
        Map<String, Double> integrals) {
    /** For a problem that asks for no integrals. */
    public Summary(
            long unknowns,
            int subdomains,
            long interfaceUnknowns,
            String preconditioner,
            double residual,
            long linearIterations,
            long nonlinearIterations,
            long timeSteps,
            int workers,
            List<Double> residualHistory,
            List<String> warnings,
            Seconds seconds,
            List<Statistics> species,
            long evaluations) {
        this(
                unknowns,
                subdomains,
                interfaceUnknowns,
                preconditioner,
                residual,
                linearIterations,
                nonlinearIterations,
                timeSteps,
                workers,
                residualHistory,
                warnings,
                seconds,
                species,
                evaluations,
                Map.of());
    }

    /** For a solve without explicit steps. */
    public Summary(
            long unknowns,
            int subdomains,
            long interfaceUnknowns,
            String preconditioner,
            double residual,
            long linearIterations,
            long nonlinearIterations,
            long timeSteps,
            int workers,
            List<Double> residualHistory,
            List<String> warnings,
            Seconds seconds,
            List<Statistics> species) {
        this(
                unknowns,
                subdomains,
                interfaceUnknowns,
                preconditioner,
                residual,
                linearIterations,
                nonlinearIterations,
                timeSteps,
                workers,
                residualHistory,
                warnings,
                seconds,
                species,
                0);
    }

    /** Wall time. The total also holds what the phases do not. */
    public record Seconds(
            double total, double mesh, double partition, double assemble, double factor, double iterate) {}

    public Statistics species(String name) {
        return species.stream()
                .filter(statistics -> statistics.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException("there is no species " + Text.quote(name) + " among "
                        + species.stream().map(Statistics::name).toList()));
    }
}
