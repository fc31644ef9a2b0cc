package org.steklov.mesh.gmsh;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.steklov.Text;

/** Tells what a file is that is no Gmsh mesh, and how to make one of it. */
final class OtherFormats {
    private static final String BY_GMSH = "convert it with: gmsh %s -save -format msh41 -o %s";
    private static final String BY_MESHIO =
            "convert it with: meshio convert --output-format gmsh22 %s %s (pip install 'meshio[all]')";
    private static final String BY_MESHING = "mesh it with: gmsh -3 %s -o %s (or -2 if it is flat)";
    private static final String BY_FILLING =
            "to fill it, write Merge \"%s\"; Surface Loop(1) = Surface{:}; Volume(1) = {1}; in solid.geo, and run: gmsh -3 solid.geo -o %s";
    private static final String BY_EXPORTING =
            "export it as a Nastran file, say m.nas in place of %s, and convert that with: gmsh m.nas -save -format msh41 -o %s";

    private static final String GROUPS =
            "; if the names of its parts are lost, give them again in [regions] and [boundaries]";

    /** A format is known by a file's extension, or by a pattern near its start. */
    private record Known(String what, String extensions, String mark, String advice) {}

    private static final List<Known> KNOWN = List.of(
            new Known("a VTK XML file", "vtu", "<VTKFile", BY_MESHIO),
            new Known("a legacy VTK file", "vtk", "^# vtk DataFile", BY_MESHIO),
            new Known("an XDMF file", "xdmf|xmf", "<Xdmf", BY_MESHIO),
            new Known("a DOLFIN XML mesh", "xml", "<dolfin", BY_MESHIO),
            new Known("an Abaqus input file", "inp", "(?im)^\\*(heading|node)", BY_MESHIO),
            new Known("an Exodus mesh", "e|exo|ex2", "^CDF", BY_MESHIO),
            new Known("an SU2 mesh", "su2", "(?m)^NDIME=", BY_MESHIO),
            new Known("a TetGen mesh", "node|ele", "", BY_MESHIO),
            new Known("a Netgen mesh", "vol", "^mesh3d", BY_MESHIO),
            new Known("a MED mesh", "med", "", BY_MESHIO),
            new Known("an Ansys Fluent mesh", "cas", "^\\(\\d+ ", BY_MESHIO),
            new Known("a Medit mesh", "mesh", "MeshVersionFormatted", BY_GMSH),
            new Known("an I-deas universal file", "unv", "", BY_GMSH),
            new Known("a Nastran file", "nas|bdf", "(?m)^BEGIN BULK", BY_GMSH),
            new Known("a COMSOL file", "mph|mphtxt|mphbin", "# Created by COMSOL", BY_EXPORTING),
            new Known("a CAD model", "step|stp|iges|igs|brep", "^ISO-10303", BY_MESHING),
            new Known("a surface in STL", "stl", "^solid", BY_FILLING),
            new Known(
                    "a surface",
                    "obj|ply|off",
                    "^ply\\s",
                    "convert it to STL with: meshio convert %s surface.stl, and fill that with Gmsh to make %s"));

    private OtherFormats() {}

    /** The rest of a sentence that begins with the file's name. */
    static Optional<String> advice(String name, String start) {
        String file = Text.printable(name);
        String plain = file.replaceFirst("(?i)\\.gz$", "");
        String extension = plain.substring(plain.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        String stem = plain.replaceFirst("\\.[^.]*$", "");
        String target = stem + (extension.equals("msh") ? "-gmsh.msh" : ".msh");
        return KNOWN.stream()
                .filter(format -> extension.matches(format.extensions()))
                .findFirst()
                .or(() -> KNOWN.stream()
                        .filter(format -> !format.mark().isEmpty()
                                && Pattern.compile(format.mark()).matcher(start).find())
                        .findFirst())
                .map(format -> " is " + format.what() + ", and Steklov reads only Gmsh meshes; "
                        + Text.format(format.advice(), file, target) + GROUPS);
    }
}
