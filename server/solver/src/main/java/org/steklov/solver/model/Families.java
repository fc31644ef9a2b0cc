package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.List;
import org.steklov.util.DisjointSets;

/**
 * Species that exchanges turn into one another, such as one substance on the two sides of a membrane. Each promotes the other, but that is no
 * loop through which a trace could multiply, unless a second way leads back with other numbers.
 */
final class Families {
    private final DisjointSets families;
    private final List<Model.Exchange> harmless = new ArrayList<>();

    Families(Model model) {
        families = new DisjointSets(model.speciesCount());
        model.exchanges().stream().filter(Model.Exchange::oneForOne).forEach(this::join);
        for (Model.Exchange exchange : model.exchanges()) {
            if (!exchange.oneForOne()
                    && exchange.species().stream()
                                    .map(families::find)
                                    .distinct()
                                    .count()
                            == exchange.species().cardinality()) {
                join(exchange);
            }
        }
    }

    private void join(Model.Exchange exchange) {
        harmless.add(exchange);
        exchange.species().stream()
                .forEach(s -> families.join(exchange.species().nextSetBit(0), s));
    }

    /** The first species of this one's family. */
    int of(int species) {
        return families.find(species);
    }

    /** Whether an entry's dependence on a species is only that of such an exchange. */
    boolean explains(Entry entry, int cause, Model model) {
        boolean ofRate = Math.max(cause, entry.species()) >= model.ownSpeciesCount();
        return cause != entry.species()
                && harmless.stream()
                        .anyMatch(exchange -> exchange.keys().contains(entry.key())
                                && (ofRate || exchange.species().get(cause)));
    }
}
