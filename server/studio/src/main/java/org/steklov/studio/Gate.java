package org.steklov.studio;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Keeps other sites' pages out. One can send a request here, which then has its Origin. Or it can point its own name at this
 * machine, and the request then has that name as its Host.
 *
 * @param names further names of this server, such as that of a proxy before it
 */
public record Gate(Reach reach, Set<String> names) {
    /** Who can reach the server, which decides the names that it answers to. */
    public enum Reach {
        /** It answers to this machine's own. */
        LOOPBACK,
        /** Also to any IP address, since no site can point one of those elsewhere. */
        NETWORK,
        /** To any name, since a page from another name has no token. */
        NETWORK_WITH_TOKENS
    }

    public Gate {
        names = names.stream().map(Gate::hostOf).collect(Collectors.toUnmodifiableSet());
    }

    /** Why a request is refused. */
    Optional<String> objection(HttpHeaders headers) {
        List<String> hosts = headers.getAll(HttpHeaderNames.HOST);
        if (hosts.size() != 1 || !answersTo(hostOf(hosts.get(0)))) {
            return Optional.of("This server does not answer to that name. To allow it, serve with --http-name NAME.");
        }
        if (!headers.getAll(HttpHeaderNames.ORIGIN).stream().allMatch(origin -> isOurs(origin, hosts.get(0)))
                || isEmbedded(headers)) {
            return Optional.of("This server answers only its own page.");
        }
        return Optional.empty();
    }

    private boolean answersTo(String host) {
        if (names.contains(host) || host.equals("localhost") || host.equals("::1")) {
            return true;
        }
        return switch (reach) {
            case LOOPBACK -> NetUtil.isValidIpV4Address(host) && host.startsWith("127.");
            case NETWORK -> NetUtil.isValidIpV4Address(host) || NetUtil.isValidIpV6Address(host);
            case NETWORK_WITH_TOKENS -> true;
        };
    }

    /** A proxy may have changed the scheme, but must pass the host on. */
    private static boolean isOurs(String origin, String authority) {
        return origin.replaceFirst("^https?://", "").equalsIgnoreCase(authority);
    }

    /** Another site's images and scripts are asked for without an Origin. A link that the user follows is welcome. */
    private static boolean isEmbedded(HttpHeaders headers) {
        boolean fromElsewhere = Set.of("cross-site", "same-site").contains(headers.get("sec-fetch-site", ""));
        return fromElsewhere && !headers.get("sec-fetch-dest", "").equals("document");
    }

    private static String hostOf(String authority) {
        String host = NetUtil.isValidIpV6Address(authority) ? authority : authority.replaceFirst(":\\d+$", "");
        return host.replaceAll("^\\[|]$", "").toLowerCase(Locale.ROOT);
    }
}
