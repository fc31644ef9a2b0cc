package org.steklov.cluster;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.ignite.IgniteLogger;
import org.jspecify.annotations.Nullable;

/** Passes Ignite's warnings and errors to our log, and drops the rest. */
final class IgniteLog implements IgniteLogger {
    private static final Logger LOG = Logger.getLogger(IgniteLog.class.getName());

    /** Every sound start gives these. They are about JMX, caches and persistence, which are unused, or about our own choices. */
    private static final List<String> ROUTINE = List.of(
            "Please set system property '-Djava.net.preferIPv4Stack",
            "MBean for system view",
            "Initial heap size is",
            "Message queue limit is set to 0",
            "Persistence store directory is in the temp directory",
            "Received state finish message with unexpected ID",
            "Class \"" + Parcel.class.getName() + "\" cannot be serialized using BinaryMarshaller");

    @Override
    public IgniteLogger getLogger(Object category) {
        return this;
    }

    /** A warning's cause is usually a lost connection, whose trace says nothing more. */
    @Override
    public void warning(String message, @Nullable Throwable cause) {
        if (!isRoutine(message)) {
            LOG.warning("ignite: " + message + (cause == null ? "" : " (" + cause + ")"));
        }
    }

    @Override
    public void error(String message, @Nullable Throwable cause) {
        if (!isRoutine(message)) {
            LOG.log(Level.SEVERE, "ignite: " + message, cause);
        }
    }

    private static boolean isRoutine(String message) {
        return ROUTINE.stream().anyMatch(message::startsWith);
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
