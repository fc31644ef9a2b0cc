package org.steklov.problem;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.steklov.Text;
import org.steklov.expr.Parser;

/** Finds the constants that an override has added, and that nothing uses. Each is most likely a misspelling, and changes nothing. */
final class IdleConstants {
    private static final int MOST_WARNINGS = 10;

    private final Document document;
    private final Set<String> written;

    /** Before the document's overrides. */
    IdleConstants(Document document) {
        this.document = document;
        written = document.keysOf("constants");
    }

    List<String> warningsFor(Problem problem) {
        List<String> added = problem.constants().keySet().stream()
                .filter(name -> !written.contains(name))
                .toList();
        Set<String> used = added.isEmpty()
                ? Set.of()
                : document.strings().flatMap(Parser::names).collect(Collectors.toSet());
        return added.stream()
                .filter(name -> !used.contains(name))
                .limit(MOST_WARNINGS)
                .map(name -> "constants." + name + " is set, but nothing uses it"
                        + (written.isEmpty() ? "" : Text.suggest(name, written)))
                .toList();
    }
}
