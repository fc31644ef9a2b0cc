package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.mesh.Faces;
import org.steklov.solver.partition.Space;

/**
 * A problem's places with all that lives in them, and the zones that they become. The rate of an equilibrium lives wherever its reaction
 * acts. A stretch of boundary is a zone only if something lives on it.
 */
final class Atlas {
    private final Survey survey;
    private final List<Place> places;

    /** By species, the places where it lives. */
    private final List<BitSet> homes = new ArrayList<>();

    /** By zone, its place. */
    private final int[] placeOf;

    Atlas(Survey survey, int ownSpecies, List<BitSet> ofEquilibria) {
        this.survey = survey;
        places = survey.places();
        for (int s = 0; s < ownSpecies; s++) {
            BitSet home = new BitSet();
            for (int place = 0; place < places.size(); place++) {
                home.set(place, places.get(place).residents().get(s));
            }
            homes.add(home);
        }
        homes.addAll(ofEquilibria);
        placeOf = IntStream.range(0, places.size())
                .filter(place -> !survey.isStretch(place) || homes.stream().anyMatch(home -> home.get(place)))
                .toArray();
    }

    int zoneCount() {
        return placeOf.length;
    }

    int placeOf(int zone) {
        return placeOf[zone];
    }

    Place place(int zone) {
        return places.get(placeOf[zone]);
    }

    Geography geography(Space space) {
        int bulkZones = survey.zones().count();
        IntArrayList faces = new IntArrayList();
        IntArrayList zoneOfFace = new IntArrayList();
        for (int zone = bulkZones; zone < placeOf.length; zone++) {
            for (int face : survey.stretch(placeOf[zone]).sides().get(0)) {
                faces.add(face);
                zoneOfFace.add(zone);
            }
        }
        Map<BitSet, Geography.Habitat> distinct = new HashMap<>();
        List<Geography.Habitat> habitats = homes.stream()
                .map(home -> distinct.computeIfAbsent(home, unused -> habitat(home, space)))
                .toList();
        return new Geography(
                space.nodeCount(), survey.zones().zoneOf(), bulkZones, faces.toArray(), zoneOfFace.toArray(), habitats);
    }

    private Geography.Habitat habitat(BitSet home, Space space) {
        BitSet zones = new BitSet();
        IntStream.range(0, placeOf.length)
                .filter(zone -> home.get(placeOf[zone]))
                .forEach(zones::set);
        BitSet nodes = new BitSet(space.nodeCount());
        boolean onSheet = survey.isStretch(home.nextSetBit(0));
        if (onSheet) {
            home.stream()
                    .forEach(place -> Arrays.stream(Faces.asCells(
                                    space.element(),
                                    space.cells(),
                                    survey.stretch(place).sides().get(0)))
                            .forEach(nodes::set));
        } else if (zones.cardinality() == survey.zones().count()) {
            nodes.set(0, space.nodeCount());
        } else {
            int stride = space.element().nodes();
            for (int cell = 0; cell < space.mesh().cellCount(); cell++) {
                for (int at = cell * stride; zones.get(survey.zones().zoneOf(cell)) && at < (cell + 1) * stride; at++) {
                    nodes.set(space.cells()[at]);
                }
            }
        }
        return new Geography.Habitat(zones, onSheet, nodes);
    }
}
