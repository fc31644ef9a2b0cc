package org.steklov.cli;

import java.util.StringJoiner;
import org.steklov.Text;
import org.steklov.result.Frame;
import org.steklov.result.Grid;
import org.steklov.result.Observer;
import org.steklov.result.Progress;

/** Shows progress on one line of a terminal, and passes the fields on. */
final class ProgressLine implements Observer, AutoCloseable {
    private static final String ERASE = "\r\033[K";

    private final Terminal terminal;
    private final Observer fields;
    private String waitingFor = "";

    ProgressLine(Terminal terminal, Observer fields) {
        this.terminal = terminal;
        this.fields = fields;
    }

    static String describe(Progress progress) {
        if (!progress.waitingFor().isEmpty()) {
            return "waiting for " + Text.printable(progress.waitingFor());
        }
        if (progress.end() > 0) {
            return Text.format(
                    "t = %s of %s, step %s, about %.0f s left",
                    Text.number(progress.time(), 4),
                    Text.number(progress.end()),
                    Text.number(progress.step(), 2),
                    progress.secondsLeft());
        }
        StringJoiner line = new StringJoiner(", ").add(Text.printable(progress.phase()));
        if (progress.nonlinearIterations() > 0) {
            line.add(progress.nonlinearIterations() + " outer iterations");
        }
        if (progress.linearIterations() > 0) {
            line.add(progress.linearIterations() + " linear iterations")
                    .add("residual " + Text.number(progress.residual(), 2));
        }
        return line.toString();
    }

    @Override
    public void progress(Progress progress) {
        show(describe(progress));
        // A command that seems to hang should say why in a script's log too.
        if (!terminal.interactive()
                && !progress.waitingFor().isEmpty()
                && !progress.waitingFor().equals(waitingFor)) {
            terminal.err().println(describe(progress));
        }
        waitingFor = progress.waitingFor();
    }

    private void show(String line) {
        if (terminal.interactive()) {
            terminal.err().print(ERASE + line);
            terminal.err().flush();
        }
    }

    @Override
    public boolean wantsFields() {
        return fields.wantsFields();
    }

    @Override
    public void grid(Grid grid) {
        fields.grid(grid);
    }

    @Override
    public void frame(Frame frame) {
        if (frame.index() == Frame.RESULT) {
            show("writing");
        }
        fields.frame(frame);
    }

    @Override
    public void close() {
        show("");
    }
}
