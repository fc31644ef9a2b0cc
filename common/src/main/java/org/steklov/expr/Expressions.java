package org.steklov.expr;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Expressions in a form that can be serialized however deep they are.
 *
 * @param inOrder all their parts, each after its arguments, so that none is written within another; and then so many expressions
 */
public record Expressions(List<Expr> inOrder, int count) implements Serializable {
    public static Expressions of(List<Expr> list) {
        return new Expressions(
                Stream.concat(Structure.parts(list).stream(), list.stream()).toList(), list.size());
    }

    public List<Expr> list() {
        return inOrder.subList(inOrder.size() - count, inOrder.size());
    }
}
