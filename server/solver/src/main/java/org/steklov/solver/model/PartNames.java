package org.steklov.solver.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Parser;
import org.steklov.expr.Scope;
import org.steklov.mesh.Group;

/** Lets conditions use the names of a mesh's parts. Each stands for a weight, which is 1 in the part and 0 elsewhere. */
final class PartNames {
    private final Scope scope;

    /** By weight, the groups that go by its name. */
    private final List<List<Group>> parts = new ArrayList<>();

    PartNames(Scope scope) {
        this.scope = scope;
    }

    List<List<Group>> parts() {
        return parts;
    }

    /** The problem's {@code own} names hide a constant or a definition, and those that came with the mesh do not. */
    void offer(List<Group> groups, Set<String> own) {
        groups.stream()
                .collect(Collectors.groupingBy(Group::name, LinkedHashMap::new, Collectors.toList()))
                .forEach((name, named) -> {
                    Expr taken = scope.lookUp(name);
                    if (own.contains(name) || taken == null || taken.is(Math.E)) {
                        define(name, Variable.weight(parts.size()));
                        parts.add(named);
                    }
                });
    }

    void define(String name, Expr condition) {
        if (Scope.objection(name).isEmpty()) {
            scope.define(name, condition);
        }
    }

    Expr parse(String key, String condition) {
        return Parser.parse(key, condition, scope);
    }

    static void requireNew(String key, String name, List<Group> known) {
        if (name.isEmpty()) {
            throw SteklovException.badInput(key, "it needs a name");
        }
        if (known.stream().anyMatch(group -> group.name().equals(name))) {
            throw SteklovException.badInput(key, "the mesh has " + Text.quote(name) + " already; choose another name");
        }
    }
}
