package org.steklov.mesh.gmsh;

/** The sections that differ between versions of the file format. */
interface Format {
    /** Reads the open section up to its end marker, or returns false if it is not one of this format's. */
    boolean read(String section);
}
