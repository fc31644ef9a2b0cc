package org.steklov.solver.model;

import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.steklov.Text;
import org.steklov.problem.Coefficient;
import org.steklov.problem.Integral;
import org.steklov.problem.Problem;
import org.steklov.problem.Reaction;
import org.steklov.problem.Species;
import org.steklov.solver.partition.Space;

/** Finds the zones and the stretches of boundary that a problem's names make on a mesh, and which species live in each. */
final class Survey {
    private final Problem problem;
    private final Space space;

    /** The names in use, each with the first key that uses it. */
    private final Map<String, String> regions = new LinkedHashMap<>();

    private final Map<String, String> boundaries = new LinkedHashMap<>();

    /** By species. */
    private final List<Extent> homes;

    private final Zones zones;
    private final List<Stretch> stretches;
    private final List<Place> places;

    Survey(Problem problem, Space space) {
        this.problem = problem;
        this.space = space;
        homes = problem.species().stream()
                .map(species -> use(species.key("region"), species.region()))
                .toList();
        for (int s = 0; s < homes.size(); s++) {
            useTables(tables(problem.species().get(s)), !homes.get(s).isRegion());
        }
        boolean hasSheet = homes.stream().anyMatch(home -> !home.isRegion());
        for (Reaction reaction : problem.reactions()) {
            Extent extent = use(reaction.key("region"), reaction.region());
            useTables(
                    tables(reaction),
                    !extent.isRegion() || (hasSheet && extent.names().isEmpty()));
        }
        problem.integrals().forEach((name, integral) -> use(overKey(name), over(integral)));
        zones = new Zones(space.mesh(), regions);
        stretches = Stretch.of(space, zones, boundaries);
        places = Stream.concat(
                        IntStream.range(0, zones.count()).mapToObj(this::ofZone),
                        stretches.stream().map(this::ofStretch))
                .toList();
    }

    static String overKey(String integral) {
        return "output.integrals." + integral + ".over";
    }

    static List<String> over(Integral integral) {
        return integral.over().isEmpty() ? List.of() : List.of(integral.over());
    }

    Extent extent(String key, List<String> names) {
        return Extent.of(space.mesh(), key, names);
    }

    private Extent use(String key, List<String> names) {
        Extent extent = extent(key, names);
        extent.names().forEach(name -> (extent.isRegion() ? regions : boundaries).putIfAbsent(name, key));
        return extent;
    }

    /** On a boundary, a table may name boundaries as well as the regions beside it. */
    private void useTables(Map<String, Coefficient> tables, boolean onBoundary) {
        tables.forEach((key, table) -> table.byRegion().keySet().stream()
                .filter(name -> !name.equals(Coefficient.EVERYWHERE))
                .forEach(name -> (onBoundary && Groups.isBoundary(space.mesh(), name) ? boundaries : regions)
                        .putIfAbsent(name, key + "." + name)));
    }

    /** By key, all that may be given by region. */
    private static Map<String, Coefficient> tables(Species species) {
        Map<String, Coefficient> byKey = new LinkedHashMap<>();
        byKey.put(species.key("storage"), species.storage());
        byKey.put(species.key("diffusion"), species.diffusion());
        species.crossDiffusion()
                .forEach((other, coefficient) -> byKey.put(species.key("cross_diffusion." + other), coefficient));
        byKey.put(species.key("drift"), species.drift());
        byKey.put(species.key("velocity"), species.velocity());
        byKey.put(species.key("source"), species.source());
        byKey.put(species.key("initial"), species.initial());
        byKey.put(species.key("exact"), species.exact());
        return byKey;
    }

    private static Map<String, Coefficient> tables(Reaction reaction) {
        Map<String, Coefficient> byKey = new LinkedHashMap<>();
        byKey.put(reaction.key("forward"), reaction.forward());
        byKey.put(reaction.key("backward"), reaction.backward());
        byKey.put(reaction.key("rate"), reaction.rate());
        byKey.put(reaction.key("equilibrium"), reaction.equilibrium());
        return byKey;
    }

    Zones zones() {
        return zones;
    }

    Extent home(int species) {
        return homes.get(species);
    }

    /** The zones, and then the stretches. */
    List<Place> places() {
        return places;
    }

    /** Where all of some species have values within an extent. Without one, that is in cells, or on a boundary if one of them lives on one. */
    BitSet placesOf(BitSet species, Extent extent) {
        boolean onSheet = species.stream().anyMatch(s -> !homes.get(s).isRegion());
        BitSet found = new BitSet();
        IntStream.range(0, places.size())
                .filter(place -> extent.names().isEmpty() ? isStretch(place) == onSheet : isIn(place, extent))
                .filter(place -> Presence.covers(places.get(place).known(), species))
                .forEach(found::set);
        return found;
    }

    boolean isStretch(int place) {
        return place >= zones.count();
    }

    Stretch stretch(int place) {
        return stretches.get(place - zones.count());
    }

    private boolean isIn(int place, Extent extent) {
        return isStretch(place)
                ? !extent.isRegion() && extent.holds(stretch(place).boundaries())
                : extent.isRegion() && extent.holds(zones.regionsOf(place));
    }

    private Place ofZone(int zone) {
        BitSet residents = livingIn(true, zones.regionsOf(zone));
        return new Place(zones.regionsOf(zone), residents, residents, () -> zones.describe(zone));
    }

    private Place ofStretch(Stretch stretch) {
        BitSet residents = livingIn(false, stretch.boundaries());
        BitSet known = (BitSet) residents.clone();
        Set<String> names = new HashSet<>(stretch.boundaries());
        for (int zone : stretch.zones()) {
            known.or(livingIn(true, zones.regionsOf(zone)));
            names.addAll(zones.regionsOf(zone));
        }
        return new Place(
                names,
                residents,
                known,
                () -> "boundary " + new Extent(List.copyOf(stretch.boundaries()), false).describe()
                        + (zones.count() > 1
                                ? " beside " + zones.describe(stretch.zones().get(0))
                                : ""));
    }

    private BitSet livingIn(boolean inRegions, Set<String> holders) {
        BitSet living = new BitSet();
        IntStream.range(0, homes.size())
                .filter(s ->
                        homes.get(s).isRegion() == inRegions && homes.get(s).holds(holders))
                .forEach(living::set);
        return living;
    }

    /** For a message, as in {@code 'u' lives only in 'nucleus'}. */
    String whereabouts(int species) {
        return Text.quote(problem.species().get(species).name()) + " "
                + homes.get(species).asHome();
    }

    String whereabouts(BitSet species) {
        return species.stream().mapToObj(this::whereabouts).collect(Collectors.joining(", and "));
    }
}
