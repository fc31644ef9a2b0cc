package org.steklov.app;

import java.nio.file.Path;
import org.steklov.studio.Gallery;

/** The folder that Steklov is installed in, which the launcher names. */
final class Home {
    private Home() {}

    static Gallery gallery() {
        return Gallery.of(Path.of(System.getProperty("steklov.home", ".")));
    }
}
