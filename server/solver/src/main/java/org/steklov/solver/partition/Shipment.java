package org.steklov.solver.partition;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.steklov.mesh.Bounds;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Team;
import org.steklov.solver.work.Work;

/** Takes the subdomains out to the workers, a province for each at a time, so that the leader never holds many patches. */
final class Shipment {
    /**
     * A subdomain on its way, with the member's own positions.
     *
     * @param patch absent if the member has had one of its form, when it needs only the points
     */
    private record Parcel(
            int form, @Nullable Patch patch, double[] points, int firstInterior, int[] shared, Bounds bounds)
            implements Serializable {}

    /** What one member has received. */
    record Received(List<Part> parts, Map<Integer, Patch> byForm) {
        private void add(Parcel parcel) {
            Patch patch = byForm.computeIfAbsent(parcel.form(), form -> requireNonNull(parcel.patch()))
                    .at(parcel.points());
            parts.add(new Part(
                    () -> patch,
                    new int[0],
                    parcel.firstInterior(),
                    patch.interior(),
                    parcel.shared(),
                    parcel.bounds()));
        }
    }

    private final List<Part> parts;
    private final Patterns patterns;
    private final List<Purview> purviews;

    /** By rank. */
    private final List<BitSet> formsSent;

    Shipment(List<Part> parts, Patterns patterns, List<Purview> purviews) {
        this.parts = parts;
        this.patterns = patterns;
        this.purviews = purviews;
        formsSent = Stream.generate(BitSet::new).limit(purviews.size()).toList();
    }

    Each<Received> send(Team team, Provinces provinces, int[] firstProvinces, Work work) {
        Each<Received> received = team.members().map(member -> new Received(new ArrayList<>(), new HashMap<>()));
        int rounds = IntStream.range(0, team.size())
                .map(rank -> firstProvinces[rank + 1] - firstProvinces[rank])
                .max()
                .orElseThrow();
        for (int round = 0; round < rounds; round++) {
            int sent = round;
            List<List<Parcel>> parcels = work.map(team.size(), rank -> {
                int province = firstProvinces[rank] + sent;
                return province < firstProvinces[rank + 1]
                        ? IntStream.range(
                                        provinces.firstParts()[province],
                                        provinces.firstParts()[province + 1])
                                .mapToObj(p -> parcel(rank, p))
                                .toList()
                        : List.of();
            });
            Each<List<Parcel>> dealt = team.deal(parcels::get);
            received.run(own -> dealt.here().forEach(own::add));
            dealt.drop();
        }
        patterns.forgetCells();
        return received;
    }

    private Parcel parcel(int rank, int p) {
        Part part = parts.get(p);
        Purview purview = purviews.get(rank);
        int form = patterns.formOf(p);
        Patch patch = formsSent.get(rank).get(form) ? null : patterns.patch(p);
        formsSent.get(rank).set(form);
        return new Parcel(
                form,
                patch,
                patch == null ? patterns.points(p) : patch.points(),
                purview.interfaceNodes() + part.firstInterior() - purview.firstInterior(),
                Arrays.stream(part.shared()).map(purview::local).toArray(),
                part.bounds());
    }
}
