package org.steklov.expr;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.steklov.Fault;
import org.steklov.SteklovException;
import org.steklov.Text;
import org.steklov.expr.Expr.Variable;
import org.steklov.expr.Lexer.Kind;
import org.steklov.expr.Lexer.Token;

/** Reads an expression by recursive descent, from the loosest operator ({@code or}) to the tightest ({@code ^}). */
public final class Parser {
    public static final int LONGEST = 100_000;
    public static final int DEEPEST = 100;

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    /** By axis, and then the time. */
    private static final List<String> DERIVATIVES = List.of("dx", "dy", "dz", "dt");

    private final String key;
    private final String text;
    private final Scope scope;
    private final Lexer lexer;
    private Token token;
    private int nesting;

    private Parser(String key, String text, Scope scope) {
        this.key = key;
        this.text = text;
        this.scope = scope;
        lexer = new Lexer(text);
        token = lexer.next();
    }

    /** The expression in {@code text}; an error names {@code key} and has a caret under the fault. */
    public static Expr parse(String key, String text, Scope scope) {
        if (text.length() > LONGEST) {
            throw SteklovException.badInput(
                    key, Text.format("the expression is longer than the limit of %,d characters", LONGEST));
        }
        Parser parser = new Parser(key, text, scope);
        Expr result = parser.disjunction();
        if (parser.token.kind() != Kind.END) {
            throw parser.unexpected("an operator");
        }
        return parser.shallow(result);
    }

    /** The names in a text, whether or not it is an expression. */
    public static Stream<String> names(String text) {
        Lexer lexer = new Lexer(text);
        return Stream.generate(lexer::next)
                .takeWhile(token -> token.kind() != Kind.END)
                .filter(token -> token.kind() == Kind.NAME)
                .map(Token::text);
    }

    private Expr disjunction() {
        Expr result = conjunction();
        while (accept("or")) {
            result = call(Op.OR, result, conjunction());
        }
        return result;
    }

    private Expr conjunction() {
        Expr result = negation();
        while (accept("and")) {
            result = call(Op.AND, result, negation());
        }
        return result;
    }

    private Expr negation() {
        return accept("not") ? call(Op.NOT, nested(this::negation)) : comparison();
    }

    private Expr comparison() {
        Expr left = sum();
        if (!COMPARISONS.contains(token.text())) {
            return left;
        }
        String relation = advance().text();
        Expr right = sum();
        if (COMPARISONS.contains(token.text())) {
            throw error(token, "comparisons do not chain; write a < b and b < c");
        }
        return switch (relation) {
            case "<" -> call(Op.LESS, left, right);
            case "<=" -> call(Op.LESS_OR_EQUAL, left, right);
            case ">" -> call(Op.LESS, right, left);
            case ">=" -> call(Op.LESS_OR_EQUAL, right, left);
            case "==" -> call(Op.EQUAL, left, right);
            default -> call(Op.NOT, call(Op.EQUAL, left, right));
        };
    }

    private Expr sum() {
        List<Expr> terms = new ArrayList<>(List.of(product()));
        while (at("+") || at("-")) {
            terms.add(advance().text().equals("+") ? product() : Algebra.negate(product()));
        }
        return Algebra.sum(terms);
    }

    private Expr product() {
        Expr result = signed();
        while (at("*") || at("/")) {
            result = call(advance().text().equals("*") ? Op.MULTIPLY : Op.DIVIDE, result, signed());
        }
        return result;
    }

    private Expr signed() {
        if (accept("-")) {
            return call(Op.NEGATE, nested(this::signed));
        }
        return accept("+") ? nested(this::signed) : power();
    }

    private Expr power() {
        Expr base = atom();
        if (at("²") || at("³")) {
            return call(Op.POWER, base, Algebra.number(advance().text().equals("²") ? 2 : 3));
        }
        return accept("^") ? call(Op.POWER, base, nested(this::signed)) : base;
    }

    private Expr atom() {
        if (token.kind() == Kind.NUMBER) {
            double value = Double.parseDouble(token.text());
            if (Double.isInfinite(value)) {
                throw error(token, "this number is too large");
            }
            advance();
            return Algebra.number(value);
        }
        if (token.kind() == Kind.NAME) {
            Token name = advance();
            return at("(") ? function(name) : value(name);
        }
        if (!accept("(")) {
            throw error(token, "expected a number, a name or '(', but " + found());
        }
        Expr inner = nested(this::disjunction);
        close();
        return inner;
    }

    private Expr value(Token name) {
        Expr value = scope.lookUp(name.text());
        if (value == null) {
            boolean function = !scope.refuses(name.text())
                    && (Functions.all().containsKey(name.text()) || scope.data().containsKey(name.text()));
            throw error(
                    name,
                    function ? "a function needs brackets: " + name.text() + "(...)" : scope.whyUnknown(name.text()));
        }
        return value;
    }

    private Expr function(Token name) {
        Functions.Definition function = definition(name);
        advance();
        List<Expr> arguments = new ArrayList<>();
        do {
            arguments.add(nested(this::disjunction));
        } while (accept(","));
        close();
        int arity = function.arity();
        if (arguments.size() != arity) {
            String hint = arguments.size() > arity ? "; write decimals with a point, as in 0.5" : "";
            throw error(
                    name,
                    Text.format(
                            "%s takes %d argument%s, not %d%s",
                            name.text(), arity, arity == 1 ? "" : "s", arguments.size(), hint));
        }
        return shallow(function.body().apply(arguments));
    }

    /** Data hides a built-in function of its name. */
    private Functions.Definition definition(Token name) {
        Lookup data = scope.data().get(name.text());
        if (data != null) {
            return new Functions.Definition(data.arity(), arguments -> Algebra.lookUp(data, arguments));
        }
        if (name.text().equals("noise")) {
            return new Functions.Definition(1, arguments -> noise(arguments.get(0)));
        }
        if (DERIVATIVES.contains(name.text())) {
            return new Functions.Definition(1, arguments -> derivative(name, arguments.get(0)));
        }
        return Optional.ofNullable(Functions.all().get(name.text())).orElseThrow(() -> noFunction(name));
    }

    private SteklovException noFunction(Token name) {
        if (scope.lookUp(name.text()) != null) {
            return unexpected("an operator");
        }
        if (scope.refuses(name.text())) {
            return error(name, scope.whyUnknown(name.text()));
        }
        List<String> known = Stream.of(scope.data().keySet(), Functions.all().keySet(), DERIVATIVES, List.of("noise"))
                .flatMap(Collection::stream)
                .toList();
        return error(
                name,
                "unknown function " + Text.quote(name.text())
                        + Text.suggest(name.text().equals("ln") ? "logn" : name.text(), known));
    }

    private Expr noise(Expr seed) {
        Expr hash = seed;
        for (int axis = 0; axis < 3; axis++) {
            hash = call(Op.HASH, hash, scope.coordinate(axis));
        }
        return hash;
    }

    private Expr derivative(Token name, Expr argument) {
        if (!scope.affordsDerivativeOf(argument)) {
            throw error(name, "the derivatives of expressions, written out, are over the limit of their size");
        }
        boolean inTime = name.text().equals("dt");
        int axis = DERIVATIVES.indexOf(name.text());
        ChainRule.objection(inTime ? Variable.TIME : Variable.coordinate(axis), argument)
                .ifPresent(cause -> {
                    throw error(name, name.text() + " " + cause);
                });
        if (inTime) {
            IntFunction<Expr> rates = scope.rates()
                    .orElseThrow(() -> error(name, "dt may stand only in a source, a flux, a rate or an integral"));
            return ChainRule.along(Variable.TIME, rates, argument);
        }
        return axis < scope.dimension()
                ? ChainRule.along(Variable.coordinate(axis), species -> Variable.species(species, 1 + axis), argument)
                : Algebra.ZERO;
    }

    private Expr nested(Supplier<Expr> rule) {
        if (++nesting > DEEPEST) {
            throw tooDeep();
        }
        Expr result = rule.get();
        nesting--;
        return result;
    }

    private Expr call(Op op, Expr... arguments) {
        return shallow(Algebra.call(op, arguments));
    }

    private Expr shallow(Expr result) {
        if (result.depth() > 4 * DEEPEST) {
            throw tooDeep();
        }
        return result;
    }

    private SteklovException tooDeep() {
        return error(token, "the expression nests deeper than the limit of " + DEEPEST + " levels");
    }

    private void close() {
        if (!accept(")")) {
            throw unexpected("')'");
        }
    }

    private boolean at(String expected) {
        return token.text().equals(expected);
    }

    private boolean accept(String expected) {
        boolean present = at(expected);
        if (present) {
            advance();
        }
        return present;
    }

    private Token advance() {
        Token current = token;
        token = lexer.next();
        return current;
    }

    /** The error for a token that follows a complete operand. */
    private SteklovException unexpected(String expected) {
        if (token.kind() == Kind.NAME || token.kind() == Kind.NUMBER || at("(")) {
            return error(
                    token,
                    "an operator is missing before " + Text.quote(token.text()) + "; write * to multiply, as in 2*x");
        }
        String hint = switch (token.text()) {
            case "," -> "; write decimals with a point, as in 0.5";
            case "=" -> "; write == to compare";
            case "&&", "&" -> "; write 'and'";
            case "||", "|" -> "; write 'or'";
            default -> "";
        };
        return error(token, "expected " + expected + ", but " + found() + hint);
    }

    private String found() {
        return token.kind() == Kind.END ? "the expression ends" : "found " + Text.quote(token.text());
    }

    private SteklovException error(Token where, String message) {
        return SteklovException.badInput(key, message, new Fault(text, where.column()));
    }
}
