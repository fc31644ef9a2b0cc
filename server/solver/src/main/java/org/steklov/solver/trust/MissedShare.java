package org.steklov.solver.trust;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.steklov.Cancellation;
import org.steklov.expr.Interval;
import org.steklov.mesh.Element;
import org.steklov.solver.form.Quadrature;

/**
 * Compares what the discretization makes of a function's integral with a finer one. Interval bounds lead that to whatever
 * hides between the points, and its work is bounded, so on a large mesh only the likeliest subdomains are searched.
 */
final class MissedShare {
    /** The tiles that are searched: so many, or this share of the mesh's cells if that is more. */
    private static final int LEAST_TILES = 4500;

    private static final double SHARE_OF_CELLS = 0.002;

    /** A search halves no more tiles than this, which keeps it to a small share of a solve. */
    private static final int MOST_HALVINGS = 1200;

    /** The search ends when no more than this share of the integral can still be hidden. */
    private static final double SETTLED = 0.01;

    /** A singular point would draw all the work; halving stops at this share of a tile's measure. */
    private static final double SMALLEST = 1e-18;

    /** So many tiles in all give the function's typical size. */
    private static final int SAMPLES = 600;

    /** Some tiles that lie together, and are made on demand. */
    record Block(Interval[] box, int count, IntFunction<Optional<Tile>> tile) {}

    /**
     * The share of the integral that is lost or gained, and where most of that is.
     *
     * @param empty whether the function is 0 but at single points or lines
     */
    record Finding(double share, double[] place, boolean empty) {}

    /** A tile, the measure that it stands for, and the integral of the function's magnitude over that. */
    private record Sample(Block block, Tile tile, double standsFor, double magnitude) {}

    private record Suspect(Tile tile, double integral, double hidden, double least) {}

    private final Profile profile;
    private final Element element;
    private final Cancellation cancellation;
    private final PriorityQueue<Suspect> suspects =
            new PriorityQueue<>(Comparator.comparingDouble(Suspect::hidden).reversed());
    private double typical;
    private double magnitude;
    private double missed;
    private double largestMiss;
    private double[] place = {};

    private MissedShare(Profile profile, Element element, Cancellation cancellation) {
        this.profile = profile;
        this.element = element;
        this.cancellation = cancellation;
    }

    /** {@code seen} is the integral over a tile as the discretization has it. */
    static Finding of(
            Profile profile,
            ToDoubleFunction<Tile> seen,
            List<Block> blocks,
            Element element,
            Cancellation cancellation) {
        MissedShare search = new MissedShare(profile, element, cancellation);
        List<Sample> samples = search.sample(blocks);
        double measure = samples.stream().mapToDouble(Sample::standsFor).sum();
        search.typical =
                measure > 0 ? samples.stream().mapToDouble(Sample::magnitude).sum() / measure : 0;
        List<Block> searched = search.likeliest(blocks);
        searched.forEach(block -> search.examine(block, seen));
        // A sample that has hit a narrow feature would count it many times over.
        search.magnitude += samples.stream()
                .filter(sample -> !searched.contains(sample.block()) || search.hidden(sample.tile()) == 0)
                .mapToDouble(Sample::magnitude)
                .sum();
        search.refine();
        double share = Math.abs(search.missed)
                / Math.max(Double.MIN_NORMAL, Math.max(search.magnitude, Math.abs(search.missed)));
        return new Finding(share, search.place, search.magnitude == 0);
    }

    private List<Sample> sample(List<Block> blocks) {
        SplittableRandom random = new SplittableRandom(0);
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < SAMPLES; i++) {
            Block block = blocks.get((int) ((long) i * blocks.size() / SAMPLES));
            block.tile().apply(random.nextInt(block.count())).ifPresent(tile -> {
                double standsFor = tile.measure() * block.count() * blocks.size() / SAMPLES;
                samples.add(new Sample(block, tile, standsFor, standsFor * Math.abs(profile.at(tile.centre()))));
            });
        }
        return samples;
    }

    private List<Block> likeliest(List<Block> blocks) {
        record Ranked(Block block, double hidden) {}
        double budget = Math.max(
                LEAST_TILES,
                SHARE_OF_CELLS * blocks.stream().mapToDouble(Block::count).sum());
        List<Ranked> ranked = blocks.stream()
                .map(block -> new Ranked(
                        block,
                        profile.hidden(block.box(), 2 * Math.pow(block.count(), -1.0 / element.dimension()), typical)))
                .filter(one -> one.hidden() > SETTLED * typical)
                .sorted(Comparator.comparingDouble(Ranked::hidden).reversed())
                .toList();
        List<Block> chosen = new ArrayList<>();
        for (int i = 0; i < ranked.size() && budget > 0; i++) {
            chosen.add(ranked.get(i).block());
            budget -= ranked.get(i).block().count();
        }
        return chosen;
    }

    private void examine(Block block, ToDoubleFunction<Tile> seen) {
        cancellation.check();

        for (int i = 0; i < block.count(); i++) {
            Optional<Tile> tile = block.tile().apply(i);
            double hidden = tile.map(this::hidden).orElse(0.0);
            if (hidden > 0) {
                Suspect suspect = new Suspect(
                        tile.get(),
                        integral(tile.get()),
                        hidden,
                        SMALLEST * tile.get().measure());
                suspects.add(suspect);
                note(suspect.integral() - seen.applyAsDouble(tile.get()), tile.get());
                magnitude += Math.abs(suspect.integral());
            } else if (tile.isPresent() && profile.hidden(tile.get().closedBox(), 1, typical) > SETTLED * typical) {
                // Nodes that lie on a jump take the value of one side into the other.
                note(integral(tile.get()) - seen.applyAsDouble(tile.get()), tile.get());
            }
        }
    }

    private double hidden(Tile tile) {
        double hidden = profile.hidden(tile.box(), 1, typical);
        return hidden > SETTLED * typical ? hidden * tile.measure() : 0;
    }

    private double integral(Tile tile) {
        return tile.integral(Quadrature.of(tile.dimension(), Quadrature.highestDegree(element)), profile::at);
    }

    private void note(double miss, Tile tile) {
        missed += miss;
        if (Math.abs(miss) > largestMiss) {
            largestMiss = Math.abs(miss);
            place = tile.centre();
        }
    }

    private void refine() {

        for (int i = 0;
                i < MOST_HALVINGS
                        && !suspects.isEmpty()
                        && suspects.element().hidden() * suspects.size() > SETTLED * magnitude;
                i++) {
            Suspect whole = suspects.remove();
            double finer = 0;
            for (Tile half : whole.tile().halves()) {
                Suspect part = new Suspect(half, integral(half), hidden(half), whole.least());
                finer += part.integral();
                magnitude += Math.abs(part.integral());
                if (part.hidden() > 0 && half.measure() > whole.least()) {
                    suspects.add(part);
                }
            }
            magnitude -= Math.abs(whole.integral());
            note(finer - whole.integral(), whole.tile());
        }
    }
}
