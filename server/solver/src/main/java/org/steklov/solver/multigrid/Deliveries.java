package org.steklov.solver.multigrid;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.steklov.solver.team.Member;

/** Entries that have been sent to the slabs of one member, in the order of the pieces that sent them. */
final class Deliveries {
    /** For one of all the level's slabs. */
    record Consignment(int slab, Recording entries) {}

    private record Packed(int slab, Recording.Packed entries) implements Serializable {}

    private final List<List<Recording>> bySlab;

    /** Sends this member's, and receives the others'. All members must do so together. */
    Deliveries(Nodes nodes, List<Consignment> sent) {
        Member member = nodes.member();
        bySlab = Stream.<List<Recording>>generate(ArrayList::new)
                .limit(nodes.slabs())
                .toList();
        List<List<Packed>> received = member.exchange(other -> sent.stream()
                .filter(one -> other != member.rank() && nodes.all().holderOf(one.slab()) == other)
                .map(one -> new Packed(one.slab(), one.entries().pack(nodes.rows())))
                .toList());
        // Entries only ever go to earlier slabs, so its own come first.
        sent.stream()
                .filter(one -> one.slab() >= nodes.firstSlab())
                .forEach(one -> bySlab.get(one.slab() - nodes.firstSlab()).add(one.entries()));
        received.stream()
                .flatMap(List::stream)
                .forEach(one ->
                        bySlab.get(one.slab() - nodes.firstSlab()).add(Recording.unpack(one.entries(), nodes.rows())));
    }

    /** The entries of the pieces that were made for another member's slab. {@code emit} gives those of a piece. */
    static Deliveries ofMovedPieces(Nodes nodes, ObjIntConsumer<Source.Sink> emit) {
        return new Deliveries(nodes, nodes.member().work().map(nodes.movedPieces(), piece -> {
            Recording entries = new Recording();
            emit.accept(entries, piece);
            return new Consignment(nodes.slabOfPiece(piece), entries);
        }));
    }

    void emit(int slab, Source.Sink sink) {
        bySlab.get(slab).forEach(entries -> entries.replay(sink));
    }
}
