package org.steklov.expr;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.steklov.expr.Expr.Call;
import org.steklov.expr.Expr.Variable;

class EvaluatorTest {
    private static final Op[] OPS = {Op.MULTIPLY, Op.MULTIPLY, Op.ADD, Op.SUBTRACT, Op.MAX};
    private static final int VARIABLES = 3;

    /** Parts are drawn from all earlier ones, so that many are shared, and outputs are used again. */
    @Test
    void fusedProductsChangeNoBit() {
        Random random = new Random(1);
        long fused = 0;
        for (int trial = 0; trial < 300; trial++) {
            List<Expr> parts = new ArrayList<>();
            List<Double> values = new ArrayList<>();
            for (int v = 0; v < VARIABLES; v++) {
                parts.add(Variable.species(v, 0));
                values.add(random.nextGaussian());
            }
            while (parts.size() < 15) {
                Op op = OPS[random.nextInt(OPS.length)];
                int recent = parts.size() - 1 - random.nextInt(2);
                int any = random.nextInt(parts.size());
                int a = random.nextBoolean() ? recent : any;
                int b = recent + any - a;
                parts.add(new Call(op, parts.get(a), parts.get(b)));
                values.add(op.apply(values.get(a), values.get(b), 0));
            }
            int inner = random.nextInt(parts.size());
            Program program = new Program(List.of(parts.get(14), parts.get(inner)));
            Evaluator evaluator = new Evaluator(program, 1);
            for (int v = 0; v < program.variables().size(); v++) {
                evaluator.input(v)[0] = values.get(program.variables().get(v).index());
            }
            evaluator.run(1);
            assertThat(evaluator.output(0)[0]).isEqualTo(values.get(14).doubleValue());
            assertThat(evaluator.output(1)[0]).isEqualTo(values.get(inner).doubleValue());
            fused += program.instructions.length - program.passes.length;
        }
        assertThat(fused).isGreaterThan(100);
    }
}
