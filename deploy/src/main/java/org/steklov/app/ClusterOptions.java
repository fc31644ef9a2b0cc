package org.steklov.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.steklov.SteklovException;
import org.steklov.cluster.Membership;
import org.steklov.util.Address;
import picocli.CommandLine.Option;

/** The flags that a worker and a coordinating server share. */
final class ClusterOptions {
    @Option(
            names = "--cluster",
            split = ",",
            paramLabel = "HOST:PORT",
            description = "The addresses that the workers are bound to.")
    private List<String> workers = new ArrayList<>();

    @Option(
            names = "--cluster-keystore",
            paramLabel = "FILE",
            description =
                    "This member's key, in PKCS #12, for mutual TLS. Its password is taken from STEKLOV_CLUSTER_PASSWORD.")
    private @Nullable Path keyStore;

    @Option(
            names = "--cluster-truststore",
            paramLabel = "FILE",
            description = "The certificates to trust (default: those in the keystore).")
    private @Nullable Path trustStore;

    @Option(
            names = "--cluster-plaintext",
            description = "Allow a cluster beyond loopback without TLS. Anyone who can reach it can then join it.")
    private boolean plaintext;

    @Option(
            names = "--failure-seconds",
            paramLabel = "N",
            description = "Take a silent member for dead after this long (default: ${DEFAULT-VALUE}).")
    private int failureSeconds = 10;

    boolean isGiven() {
        return !workers.isEmpty();
    }

    Membership membership(Address bind) {
        if (keyStore == null && trustStore != null) {
            throw SteklovException.badInput("--cluster-truststore", "needs --cluster-keystore too");
        }
        List<Address> addresses = workers.stream().map(Address::parse).toList();
        boolean local = bind.resolve().isLoopbackAddress();
        if (!local && keyStore == null && !plaintext) {
            throw SteklovException.badInput(
                    "",
                    "a cluster on " + bind.host()
                            + " needs mutual TLS: give --cluster-keystore, or --cluster-plaintext on a network that you trust");
        }
        if (local && !addresses.stream().allMatch(address -> address.resolve().isLoopbackAddress())) {
            throw SteklovException.badInput(
                    "--cluster",
                    "members on other machines cannot reach one on loopback; give this machine's address in --bind (worker) or --cluster-host (serve)");
        }
        char[] password =
                System.getenv().getOrDefault("STEKLOV_CLUSTER_PASSWORD", "").toCharArray();
        Membership.Tls tls = keyStore == null
                ? null
                : new Membership.Tls(
                        Flags.readable("--cluster-keystore", keyStore),
                        Flags.readable("--cluster-truststore", trustStore == null ? keyStore : trustStore),
                        password);
        return new Membership(addresses, bind, tls, Flags.seconds("--failure-seconds", failureSeconds, 1));
    }
}
