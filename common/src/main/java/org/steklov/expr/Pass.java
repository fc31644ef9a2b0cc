package org.steklov.expr;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import org.steklov.expr.Program.Instruction;

/**
 * One loop of an {@link Evaluator}: an instruction, or a product together with the instruction that alone uses it. That spares a
 * batch of stores and loads, and changes no bit of the result.
 *
 * @param step if it is fused, {@code a} and {@code b} are the factors, and {@code c} is the other operand
 */
record Pass(Fusion fusion, Instruction step) implements Serializable {
    enum Fusion {
        NONE,
        PRODUCT_PLUS,
        PRODUCT_MINUS,
        MINUS_PRODUCT,
        PRODUCT_TIMES
    }

    static Pass[] of(Instruction[] instructions, int[] outputs) {
        Deque<Pass> passes = new ArrayDeque<>();
        BitSet readLater = new BitSet();
        Arrays.stream(outputs).forEach(readLater::set);
        int next = instructions.length - 1;
        while (next >= 0) {
            readLater.clear(instructions[next].target());
            boolean mayFuse = next > 0 && !readLater.get(instructions[next - 1].target());
            Pass pass = mayFuse ? fused(instructions[next - 1], instructions[next]) : alone(instructions[next]);
            passes.addFirst(pass);
            readLater.set(pass.step().a());
            readLater.set(pass.step().b());
            readLater.set(pass.step().c());
            next -= pass.fusion() == Fusion.NONE ? 1 : 2;
        }
        return passes.toArray(Pass[]::new);
    }

    private static Pass alone(Instruction step) {
        return new Pass(Fusion.NONE, step);
    }

    /** Both in one if they can be, and else the user alone. */
    private static Pass fused(Instruction product, Instruction user) {
        boolean isFirst = user.a() == product.target();
        boolean isSecond = user.b() == product.target();
        Fusion fusion = switch (user.op()) {
            case ADD -> Fusion.PRODUCT_PLUS;
            case SUBTRACT -> isFirst ? Fusion.PRODUCT_MINUS : Fusion.MINUS_PRODUCT;
            case MULTIPLY -> Fusion.PRODUCT_TIMES;
            default -> Fusion.NONE;
        };
        if (product.op() != Op.MULTIPLY || isFirst == isSecond || fusion == Fusion.NONE) {
            return alone(user);
        }
        int other = isFirst ? user.b() : user.a();
        return new Pass(fusion, new Instruction(user.op(), user.target(), product.a(), product.b(), other, null));
    }
}
