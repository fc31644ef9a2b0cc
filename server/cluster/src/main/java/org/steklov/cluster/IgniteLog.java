package org.steklov.cluster;

import java.io.IOException;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.IgniteLogger;
import org.jspecify.annotations.Nullable;

/** Passes Ignite's warnings and errors to our log, and drops the rest. */
final class IgniteLog implements IgniteLogger {
    private static final Logger LOG = Logger.getLogger(IgniteLog.class.getName());

    /**
     * Every sound start gives these. They are about JMX, caches and persistence, which are unused, about our own choices of heap,
     * or about the way in which Ignite closes a TLS socket.
     */
    private static final List<String> ROUTINE = List.of(
            "Please set system property '-Djava.net.preferIPv4Stack",
            "MBean for system view",
            "Initial heap size is",
            "The total amount of RAM configured",
            "Persistence store directory is in the temp directory",
            "Failed to shutdown socket: closing inbound before receiving peer's close_notify",
            "Received state finish message with unexpected ID");

    @Override
    public IgniteLogger getLogger(Object category) {
        return this;
    }

    @Override
    public void warning(String message, @Nullable Throwable cause) {
        log(Level.WARNING, message, cause);
    }

    @Override
    public void error(String message, @Nullable Throwable cause) {
        log(Level.SEVERE, message, cause);
    }

    private static void log(Level level, String message, @Nullable Throwable cause) {
        if (ROUTINE.stream().anyMatch(message::startsWith)) {
            return;
        }
        // The usual cause is a lost connection, whose trace says nothing more.
        boolean traced = level.equals(Level.SEVERE) && !(cause instanceof IOException);
        LOG.log(level, "ignite: " + message + (cause == null ? "" : " (" + cause + ")"), traced ? cause : null);
    }

    @Override
    public void trace(String message) {}

    @Override
    public void debug(String message) {}

    @Override
    public void info(String message) {}

    @Override
    public boolean isTraceEnabled() {
        return false;
    }

    @Override
    public boolean isDebugEnabled() {
        return false;
    }

    @Override
    public boolean isInfoEnabled() {
        return false;
    }

    @Override
    public boolean isQuiet() {
        return false;
    }

    @Override
    public @Nullable String fileName() {
        return null;
    }
}
