package org.steklov.app;

import java.util.logging.LogManager;

/** Keeps the log open to the end. The JDK's own manager closes it at SIGTERM, while the server still drains. */
public final class LastingLog extends LogManager {
    @Override
    public void reset() {}
}
