package org.steklov.problem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.steklov.Position;
import org.steklov.SteklovException;
import org.steklov.expr.Scope;
import org.steklov.mesh.Mesh;

/** A problem read from the text of its file. It gives an error that names a key the position of its cause. */
public final class ProblemText {
    /** A constant's value, and where its key stands, unless an override gave it. */
    public record Constant(String name, double value, Optional<Position> position) {}

    private final Document document;
    private final Problem problem;
    private final IdleConstants idle;

    /**
     * Reads a text that came with all that it names, and opens no path.
     *
     * @param overrides {@code KEY=VALUE}, as for {@code --set}
     * @param files by their names in the text, with {@code /} between folders
     * @param mesh stands in for the file or shape in the text's {@code [mesh]} table
     */
    public ProblemText(String text, List<String> overrides, Map<String, byte[]> files, Optional<Mesh> mesh) {
        document = new Document(text);
        idle = new IdleConstants(document);
        overrides.forEach(document::override);
        problem = placing(() -> new ProblemReader(document, NamedFiles.among(files), mesh).read());
    }

    public Problem problem() {
        return problem;
    }

    public List<Constant> constants() {
        Scope scope = Constants.evaluate(problem);
        return problem.constants().keySet().stream()
                .map(name -> {
                    String key = "constants." + name;
                    return new Constant(name, Constants.value(key, name, scope), document.position(key));
                })
                .toList();
    }

    /** Of overrides that change nothing. */
    public List<String> warnings() {
        return idle.warningsFor(problem);
    }

    /** Does some work on the problem, and gives its failure a position. */
    public <T> T placing(Supplier<T> work) {
        try {
            return work.get();
        } catch (SteklovException e) {
            throw document.place(e);
        }
    }
}
