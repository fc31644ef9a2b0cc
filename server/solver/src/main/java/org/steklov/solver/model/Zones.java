package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.steklov.Text;
import org.steklov.mesh.Group;
import org.steklov.mesh.Mesh;

/** Splits a mesh's cells by some of its regions. */
final class Zones {
    private final Mesh mesh;

    /** For each zone, the names of the regions that hold it. */
    private final List<Set<String>> names = new ArrayList<>(List.of(Set.of()));

    private int[] zoneOf = new int[0];

    /** The regions are given by name, each with the first key that uses it. */
    Zones(Mesh mesh, Map<String, String> regions) {
        this.mesh = mesh;
        regions.forEach((name, key) -> split(name, Groups.find(mesh, true, key, name)));
        dropEmpty();
    }

    private void split(String name, List<Group> regions) {
        if (zoneOf.length == 0) {
            zoneOf = new int[mesh.cellCount()];
        }
        int[] within = new int[names.size()];
        for (Group region : regions) {
            for (int cell : region.members()) {
                int zone = zoneOf[cell];
                if (zone >= within.length) {
                    continue;
                }
                if (within[zone] == 0) {
                    within[zone] = names.size();
                    Set<String> holders = new HashSet<>(names.get(zone));
                    holders.add(name);
                    names.add(holders);
                }
                zoneOf[cell] = within[zone];
            }
        }
    }

    private void dropEmpty() {
        if (zoneOf.length == 0) {
            return;
        }
        List<Set<String>> all = List.copyOf(names);
        int[] numbers = new int[all.size()];
        names.clear();
        for (int cell = 0; cell < zoneOf.length; cell++) {
            if (numbers[zoneOf[cell]] == 0) {
                names.add(all.get(zoneOf[cell]));
                numbers[zoneOf[cell]] = names.size();
            }
            zoneOf[cell] = numbers[zoneOf[cell]] - 1;
        }
    }

    int count() {
        return names.size();
    }

    /** Empty if no region is used. */
    int[] zoneOf() {
        return zoneOf;
    }

    int zoneOf(int cell) {
        return zoneOf.length == 0 ? 0 : zoneOf[cell];
    }

    Set<String> regionsOf(int zone) {
        return names.get(zone);
    }

    String describe(int zone) {
        String labels = mesh.regions().stream()
                .filter(region -> Arrays.stream(region.members()).anyMatch(cell -> zoneOf(cell) == zone))
                .limit(10)
                .map(region -> Text.quote(region.label()))
                .collect(Collectors.joining(", "));
        return labels.isEmpty() ? "the cells that are in no region" : "region " + labels;
    }
}
