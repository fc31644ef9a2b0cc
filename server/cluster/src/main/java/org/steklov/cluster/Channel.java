package org.steklov.cluster;

import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteMessaging;
import org.apache.ignite.events.DiscoveryEvent;
import org.apache.ignite.events.EventType;
import org.steklov.solver.team.Lost;
import org.steklov.solver.team.Post;

/** One process's end of Ignite's messaging. Only arrays of bytes go through it: the packets of teams, and workers' alarms. */
final class Channel {
    private static final String PACKETS = "p";
    private static final String ALARMS = "a";

    private final Ignite ignite;

    /** The listeners are called on Ignite's threads, and must not wait. */
    Channel(Ignite ignite, Consumer<byte[]> packets, Consumer<Alarm> alarms) {
        this.ignite = ignite;
        listen(PACKETS, packets);
        listen(ALARMS, bytes -> alarms.accept(Alarm.decode(bytes)));
    }

    private void listen(String topic, Consumer<byte[]> listener) {
        ignite.message().localListen(topic, (UUID sender, byte[] bytes) -> {
            listener.accept(bytes);
            return true;
        });
    }

    /** To these nodes, by their places in the list. */
    Post.Wire wireTo(List<UUID> nodes) {
        List<IgniteMessaging> lines = nodes.stream().map(this::lineTo).toList();
        return (to, packet) -> send(lines.get(to), PACKETS, packet);
    }

    void raise(UUID coordinator, Alarm alarm) {
        send(lineTo(coordinator), ALARMS, alarm.encode());
    }

    private IgniteMessaging lineTo(UUID node) {
        try {
            return ignite.message(ignite.cluster().forNodeId(node));
        } catch (IgniteException | IllegalStateException e) {
            throw new Lost(String.valueOf(e.getMessage()));
        }
    }

    private static void send(IgniteMessaging line, String topic, byte[] bytes) {
        try {
            line.send(topic, bytes);
        } catch (IgniteException | IllegalStateException e) {
            throw new Lost(String.valueOf(e.getMessage()));
        }
    }

    /** Tells of each node that leaves the cluster or is taken for dead. */
    void onDeparture(Consumer<UUID> listener) {
        ignite.events()
                .localListen(
                        event -> {
                            listener.accept(((DiscoveryEvent) event).eventNode().id());
                            return true;
                        },
                        EventType.EVT_NODE_LEFT,
                        EventType.EVT_NODE_FAILED,
                        EventType.EVT_CLIENT_NODE_DISCONNECTED);
    }
}
