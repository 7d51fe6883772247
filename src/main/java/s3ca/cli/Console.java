package s3ca.cli;

import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import s3ca.model.Progress;
import s3ca.model.wording.Labels;
import s3ca.model.wording.Spelling;

/** Results to standard output; notices and progress to standard error, as a bar on a terminal and rare lines in a log. */
final class Console implements Progress, AutoCloseable {
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(15);
    private static final int WIDTH = 78;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;
    private final Spelling spelling;
    private @Nullable ProgressBar bar;
    private String lastError = "";
    private long lastLine = System.nanoTime();

    Console(PrintStream out, PrintStream err, boolean terminal, Spelling spelling) {
        this.spelling = spelling;
        this.terminal = terminal;
        this.out = out;
        this.err = err;
    }

    void print(String result) {
        close();
        result.lines().map(Labels::printable).forEach(out::println);
        out.flush();
    }

    void error(String message) {
        close();
        lastError = "s3ca: " + Labels.printable(message);
        err.println(lastError);
    }

    String lastError() {
        return lastError;
    }

    void trace(Throwable problem) {
        problem.printStackTrace(err);
    }

    @Override
    public void notice(String message) {
        close();
        err.println("notice: " + Labels.printable(spelling().in(message)));
    }

    @Override
    public Spelling spelling() {
        return spelling;
    }

    @Override
    public synchronized void update(String task, double done) {
        int percent = (int) (100 * Math.max(0, Math.min(1, done)));
        if (terminal) {
            if (bar == null || !bar.getTaskName().equals(task)) {
                close();
                bar = new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(100)
                        .setStyle(ProgressBarStyle.ASCII)
                        .hideEta()
                        .continuousUpdate()
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new ConsoleProgressBarConsumer(err, WIDTH))
                        .clearDisplayOnFinish()
                        .build();
            }
            bar.stepTo(percent);
        } else if (System.nanoTime() - lastLine >= LOG_NANOS) {
            err.println(task + ": " + percent + "%");
            lastLine = System.nanoTime();
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }

    /** Java can only tell whether input and output are terminals; the launcher tells us about standard error. */
    @SuppressWarnings("SystemConsoleNull") // Asked only of the versions in which null means no terminal.
    static boolean isTerminal() {
        String told = System.getenv("S3CA_TERMINAL");
        return told == null ? Runtime.version().feature() < 22 && System.console() != null : told.equals("1");
    }
}
