package org.steklov.solver.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a model's species live. A zone is the cells that have the same species and coefficients. The mesh's own zones come first, and
 * then those of the sheet, whose cells are the faces on which species live.
 *
 * @param nodes how many the mesh has
 * @param zoneOf each cell's zone; empty if the mesh has one
 * @param bulkZones how many zones the mesh's own cells have
 * @param sheetFaces the {@linkplain Faces faces} of the sheet
 * @param sheetZoneOf the zone of each
 * @param habitats by species; those that live alike have the same one
 */
public record Geography(
        int nodes, int[] zoneOf, int bulkZones, int[] sheetFaces, int[] sheetZoneOf, List<Habitat> habitats) {
    /**
     * Where some species live.
     *
     * @param nodes the mesh's nodes in those zones
     */
    public record Habitat(BitSet zones, boolean onSheet, BitSet nodes) {}

    public boolean isSheet(int zone) {
        return zone >= bulkZones;
    }

    public boolean lives(int species, int zone) {
        return habitats.get(species).zones().get(zone);
    }

    public boolean isOnSheet(int species) {
        return habitats.get(species).onSheet();
    }

    /** Whether a species has the whole mesh. */
    public boolean fills(int species) {
        return !isOnSheet(species) && habitats.get(species).zones().cardinality() == bulkZones;
    }

    /** Whether any species has less. */
    public boolean hasCompartments() {
        return !IntStream.range(0, habitats.size()).allMatch(this::fills);
    }

    /** The first species that lives just where this one does. */
    public int firstAlike(int species) {
        return IntStream.range(0, species)
                .filter(other ->
                        habitats.get(other).zones().equals(habitats.get(species).zones()))
                .findFirst()
                .orElse(species);
    }

    /** The zone of one of the mesh's cells, or of the sheet's. */
    public int zoneOf(boolean onSheet, int cell) {
        if (onSheet) {
            return sheetZoneOf[cell];
        }
        return zoneOf.length == 0 ? 0 : zoneOf[cell];
    }

    /** Whether a species lives in a cell of its own kind. */
    public boolean livesIn(int species, int cell) {
        return lives(species, zoneOf(isOnSheet(species), cell));
    }

    /** Whether the same cells and faces are in the same zones. */
    public boolean hasSameZones(Geography other) {
        return Arrays.equals(zoneOf, other.zoneOf)
                && Arrays.equals(sheetFaces, other.sheetFaces)
                && Arrays.equals(sheetZoneOf, other.sheetZoneOf);
    }
}
