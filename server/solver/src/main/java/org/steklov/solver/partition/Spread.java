package org.steklov.solver.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.steklov.solver.partition.Decomposition.Part;
import org.steklov.solver.team.Each;
import org.steklov.solver.team.Member;
import org.steklov.solver.team.Team;
import org.steklov.solver.vector.Layout;
import org.steklov.solver.vector.Portion;
import org.steklov.solver.work.Runs;
import org.steklov.solver.work.Work;

/** A decomposition as it has been dealt out to a team. */
public final class Spread {
    private final Team team;
    private final Provinces provinces;
    private final int[] firstProvinces;
    private final List<Purview> purviews;
    private final ShardNodes whole;
    private final Each<Shard> shards;

    /** The team has no more members than there are provinces. */
    Spread(
            Team team,
            Provinces provinces,
            List<Part> parts,
            Patterns patterns,
            Space space,
            int[] positions,
            Work work) {
        this.team = team;
        this.provinces = provinces;
        whole = new ShardNodes(new int[0], space.axes(), space.points(), positions);
        firstProvinces = provinces.dealtBy(team.strengths());
        purviews = IntStream.range(0, team.size())
                .mapToObj(rank -> Purview.of(provinces, firstProvinces[rank], firstProvinces[rank + 1], parts))
                .toList();
        shards = team.isRemote()
                ? sendOut(new Shipment(parts, patterns, purviews), space.seams(), work)
                : team.deal(rank -> new Shard(rank, provinces, firstProvinces, purviews.get(rank), parts, whole));
    }

    /** All of a member's shard but its subdomains, as it travels. */
    private record Papers(Provinces provinces, int[] firstProvinces, Purview purview, ShardNodes.Listing nodes)
            implements Serializable {
        Shard with(Member member, List<Part> parts) {
            return new Shard(
                    member.rank(), provinces, firstProvinces, purview, parts, nodes.filledIn(parts, purview.nodes()));
        }
    }

    private Each<Shard> sendOut(Shipment shipment, Seams seams, Work work) {
        Each<Shipment.Received> received = shipment.send(team, provinces, firstProvinces, work);
        List<int[]> nodes = byOwner(whole.count(), node -> node);
        Each<Papers> papers = team.deal(rank -> new Papers(
                provinces,
                firstProvinces,
                purviews.get(rank),
                whole.listing(nodes.get(rank), purviews.get(rank), seams)));
        return team.members()
                .map(member -> papers.here().with(member, received.here().parts()));
    }

    /** So many of the mesh's nodes, by the rank that owns them. */
    private List<int[]> byOwner(int count, IntUnaryOperator nodeAt) {
        int[] firstShared = Arrays.stream(firstProvinces)
                .map(first -> provinces.firstShared()[first])
                .toArray();
        int[] firstInteriors = Arrays.stream(firstProvinces)
                .map(first -> provinces.firstInteriors()[first])
                .toArray();
        List<IntArrayList> lists = Stream.generate(() -> new IntArrayList(count / team.size()))
                .limit(team.size())
                .toList();
        int owner = 0;
        for (int i = 0; i < count; i++) {
            int node = nodeAt.applyAsInt(i);
            int position = whole.positions()[node];
            int[] firsts = position < firstInteriors[0] ? firstShared : firstInteriors;
            if (position < firsts[owner] || position >= firsts[owner + 1]) {
                owner = Runs.holding(firsts, position);
            }
            lists.get(owner).add(node);
        }
        return lists.stream().map(IntArrayList::toArray).toList();
    }

    public Team team() {
        return team;
    }

    public Each<Shard> shards() {
        return shards;
    }

    /** One member's run of a list by subdomain. */
    public <T> List<T> ofMember(int rank, List<T> byPart) {
        return List.copyOf(byPart.subList(
                provinces.firstParts()[firstProvinces[rank]], provinces.firstParts()[firstProvinces[rank + 1]]));
    }

    /** Deals out some of the mesh's nodes. */
    public Each<Sites> sites(int[] meshNodes) {
        List<int[]> lists = team.isRemote() ? byOwner(meshNodes.length, i -> meshNodes[i]) : List.of(meshNodes);
        Each<int[]> dealt = team.deal(lists::get);
        Each<Shard> all = shards;
        return team.members().map(member -> {
            ShardNodes own = all.here().nodes();
            return new Sites(own, own.find(dealt.here()), member.work());
        });
    }

    /** The same for the leader itself, with the positions of whole vectors. */
    public Sites sitesHere(int[] meshNodes, Work work) {
        return new Sites(whole, meshNodes, work);
    }

    /** Brings a number for each node to the leader, in the mesh's order. The members have them by their own positions. */
    public double[] onMesh(Each<double[]> byPosition) {
        List<double[]> owned = shards.fetch(own -> Arrays.stream(own.nodes().positions())
                .mapToDouble(position -> byPosition.here()[position])
                .toArray());
        List<int[]> nodes = byOwner(whole.count(), node -> node);
        double[] values = new double[whole.count()];
        for (int rank = 0; rank < team.size(); rank++) {
            for (int i = 0; i < nodes.get(rank).length; i++) {
                values[nodes.get(rank)[i]] = owned.get(rank)[i];
            }
        }
        return values;
    }

    /** The inverse of {@link #onMesh}. */
    public void fromMesh(double[] values, Each<double[]> byPosition) {
        List<int[]> nodes = byOwner(whole.count(), node -> node);
        Each<double[]> owned = team.deal(rank ->
                Arrays.stream(nodes.get(rank)).mapToDouble(node -> values[node]).toArray());
        shards.run(own -> {
            int[] positions = own.nodes().positions();
            for (int i = 0; i < positions.length; i++) {
                byPosition.here()[positions[i]] = owned.here()[i];
            }
        });
        owned.drop();
    }

    /** Which rows of a layout each member has. The layout is of all positions, or of the interface's. */
    Portion.Plan planOf(int rank, Layout layout) {
        Purview purview = purviews.get(rank);
        boolean withInteriors = layout.nodes() > provinces.firstInteriors()[0];
        List<Portion.Run> runs = new ArrayList<>();
        for (int[] starts : List.of(provinces.firstShared(), provinces.firstInteriors())) {
            for (int province = firstProvinces[rank]; province < firstProvinces[rank + 1]; province++) {
                int first = starts[province];
                int count = starts[province + 1] - first;
                if (count > 0 && first < layout.nodes()) {
                    runs.add(new Portion.Run(
                            province - firstProvinces[rank], purview.local(first), count, first, layout.start(first)));
                }
            }
        }
        int known = withInteriors ? purview.nodes() : purview.interfaceNodes();
        return new Portion.Plan(
                known == layout.nodes() ? layout : layout.select(known, purview::whole),
                purview.ghosts().length,
                firstProvinces[rank + 1] - firstProvinces[rank],
                runs);
    }
}
