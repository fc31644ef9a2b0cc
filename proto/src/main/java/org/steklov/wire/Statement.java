package org.steklov.wire;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.steklov.problem.Problem;
import org.steklov.problem.ProblemText;
import org.steklov.v1.Outline;
import org.steklov.v1.SolveEvent;
import org.steklov.v1.SolveRequest;

/** A problem as a request states it: typed, or as a text. */
public record Statement(Problem problem, Optional<ProblemText> text) {
    public static Statement decode(List<SolveRequest> requests) {
        if (requests.isEmpty() || !requests.get(0).getStart().hasText()) {
            return new Statement(ProblemDecoder.decode(requests), Optional.empty());
        }
        ProblemText text = TextDecoder.decode(requests);
        return new Statement(text.problem(), Optional.of(text));
    }

    /** Does something with the problem. A failure gets its position in the text, if there is one. */
    public <T> T placing(Function<Problem, T> action) {
        return text.isPresent() ? text.get().placing(() -> action.apply(problem)) : action.apply(problem);
    }

    /** Of how it was stated, beside those of its solve. */
    public List<String> warnings() {
        return text.map(ProblemText::warnings).orElse(List.of());
    }

    /** The event with which the solve of a text begins. */
    public Optional<SolveEvent> outline() {
        return text.map(read -> SolveEvent.newBuilder()
                .setOutline(Outline.newBuilder()
                        .addAllConstants(
                                read.constants().stream().map(Statement::encode).toList()))
                .build());
    }

    private static Outline.Constant encode(ProblemText.Constant constant) {
        var message = Outline.Constant.newBuilder().setName(constant.name()).setValue(constant.value());
        constant.position().map(Failures::encode).ifPresent(message::setPosition);
        return message.build();
    }
}
