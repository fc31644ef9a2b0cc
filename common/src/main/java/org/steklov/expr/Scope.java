package org.steklov.expr;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.steklov.Text;
import org.steklov.expr.Expr.Variable;

/** The names that an expression may use, and for those that it may not, the reason. */
public final class Scope {

    public static final List<String> COORDINATES = List.of("x", "y", "z");
    private static final Set<String> KEYWORDS = Set.of("and", "or", "not", "if");

    /** The operations that may be differentiated in all, each once for every variable. */
    private static final long MOST_DIFFERENTIATED = 500_000;

    private final Map<String, Expr> values = new LinkedHashMap<>();
    private final Map<String, String> refusals = new HashMap<>();
    private static final Set<String> RESERVED = Set.of("pi", "π");

    private final Map<String, Lookup> data = new LinkedHashMap<>();
    private int dimension = 3;
    private long differentiated;
    private @Nullable IntFunction<Expr> rates;

    /** A scope with only {@code pi} and {@code e}. A user's own {@code e} hides that one. */
    public Scope() {
        define("e", Algebra.number(Math.E));
        define("pi", Algebra.number(Math.PI));
        define("π", Algebra.number(Math.PI));
    }

    /** Why a user cannot give this name to a constant or species, if so. */
    public static Optional<String> objection(String name) {
        if (!Lexer.NAME.matcher(name).matches()) {
            return Optional.of("is not a name: use letters, digits and _, starting with a letter");
        }
        if (COORDINATES.contains(name)) {
            return Optional.of("is a coordinate");
        }
        if (name.equals("t")) {
            return Optional.of("is the time");
        }
        boolean builtIn = KEYWORDS.contains(name) || RESERVED.contains(name);
        return builtIn ? Optional.of("is built in") : Optional.empty();
    }

    public void define(String name, Expr value) {
        values.put(name, value);
        refusals.remove(name);
    }

    public void define(String name, Lookup function) {
        values.remove(name);
        data.put(name, function);
        refusals.remove(name);
    }

    /** Allows {@code dt}, which is 0 unless the problem is in time. */
    public void defineRates(boolean inTime) {
        rates = species -> inTime ? new Variable(Variable.Kind.RATE, species, 0) : Algebra.ZERO;
    }

    public void refuse(String name, String reason) {
        values.remove(name);
        refusals.put(name, reason);
    }

    /** Defines the coordinates. Below three dimensions {@code z} is the mesh's height, unless that is NaN, and on a line {@code y} is 0. */
    public void defineSpace(int axes, double height) {
        dimension = axes;
        define("x", coordinate(0));
        define("y", coordinate(1));
        define("z", axes == 3 ? coordinate(2) : Algebra.number(height));
        if (axes == 2 && Double.isNaN(height)) {
            refuse("z", "the mesh is flat, and its own two coordinates are called x and y");
        }
        if (axes == 1 && Double.isNaN(height)) {
            List.of("y", "z").forEach(name -> refuse(name, "the mesh is a line, and its own coordinate is called x"));
        }
    }

    Expr coordinate(int axis) {
        return axis < dimension ? Variable.coordinate(axis) : Algebra.ZERO;
    }

    int dimension() {
        return dimension;
    }

    /** Each species' rate, if {@code dt} is allowed here. */
    Optional<IntFunction<Expr>> rates() {
        return Optional.ofNullable(rates);
    }

    /** Counts a derivative, which a few letters can ask of a long definition again and again. */
    boolean affordsDerivativeOf(Expr expression) {
        List<Expr> parts = Structure.parts(List.of(expression));
        differentiated += (parts.size() - 1L)
                * parts.stream().filter(Variable.class::isInstance).count();
        return differentiated <= MOST_DIFFERENTIATED;
    }

    /** The functions that data gives. */
    Map<String, Lookup> data() {
        return data;
    }

    boolean refuses(String name) {
        return refusals.containsKey(name);
    }

    public @Nullable Expr lookUp(String name) {
        return values.get(name);
    }

    String whyUnknown(String name) {
        String refusal = refusals.get(name);
        return refusal != null ? refusal : "unknown name " + Text.quote(name) + Text.suggest(name, values.keySet());
    }
}
