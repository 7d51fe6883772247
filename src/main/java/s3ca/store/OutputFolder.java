package s3ca.store;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.options.Options;

/**
 * A folder of results, locked while it is open. It is complete exactly when it holds {@code _SUCCESS}.
 *
 * <p>To replace a complete folder, the new content is first finished in {@code _next}. Only then does the old marker go,
 * and the content is copied up. Readers who find no marker fall back on a finished {@code _next}, so at every moment one
 * whole version can be read.
 */
public final class OutputFolder implements Closeable {
    public static final String SUCCESS = "_SUCCESS";
    public static final String CHECKPOINT = "_checkpoint";

    private static final String MARKER = "_s3ca_";
    private static final String NEXT = "_next";

    /** What a folder is for, and the names that may be written in it. */
    public enum Kind {
        RESULT(
                "deployment deployment.csv frontier changes changes.csv ledger campaign.json kept_settings.json kept_exclusions summary.json report.html"),
        REHEARSAL("nights nights.csv joins joins.csv summary.json report.html"),
        GRAPH("friends users prices graph.json"),
        MODEL("model.json users ties edges edges.csv summary.json report.html"),
        EXPERIMENT("results results.csv plots index.html"),
        NIGHTLY("");

        private final String names;

        Kind(String names) {
            this.names = names;
        }

        List<String> names() {
            return names.isEmpty() ? List.of() : List.of(names.split(" "));
        }

        String marker() {
            return MARKER + Labels.of(this);
        }
    }

    /** Fills a folder. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Folder target) throws IOException;
    }

    private final Folder root;
    private final Kind kind;
    private final FolderLock lock;
    /** The folders that were made for this run, innermost first. */
    private final List<Path> made;

    private OutputFolder(Folder root, Kind kind, FolderLock lock, List<Path> made) {
        this.root = root;
        this.kind = kind;
        this.lock = lock;
        this.made = made;
    }

    /** Refuses a folder that may not be written, without touching it. */
    public static Folder check(Configuration conf, String name, Kind kind, boolean overwrite, List<String> inputs)
            throws IOException {
        Path folder = Storage.resolve(conf, name);
        Folder root = new Folder(Storage.fileSystem(conf, folder), folder);
        for (String input : inputs) {
            BadInputException.require(
                    !(real(Storage.resolve(conf, input)) + "/").startsWith(real(folder) + "/"),
                    name + ": holds the input " + input + "; choose another " + Options.OUT);
        }
        if (root.files().exists(folder)) {
            BadInputException.require(
                    root.files().getFileStatus(folder).isDirectory(),
                    name + ": is a file; " + Options.OUT + " needs a folder");
            BadInputException.require(
                    root.files().exists(root.path(kind.marker()))
                            || root.files().listStatus(folder).length == 0,
                    name + ": is not empty and is not an s3ca " + Labels.of(kind)
                            + " folder, so it is left alone; choose another " + Options.OUT);
            BadInputException.require(
                    overwrite || !isComplete(root),
                    name + ": already holds a finished " + Labels.of(kind) + "; add " + Options.OVERWRITE
                            + " to replace it");
        }
        return root;
    }

    /** Checks, creates and locks a folder. */
    public static OutputFolder open(Configuration conf, String name, Kind kind, boolean overwrite, List<String> inputs)
            throws IOException {
        Folder root = check(conf, name, kind, overwrite, inputs);
        List<Path> made = new ArrayList<>();
        for (Path path = root.folder(); path != null && !root.files().exists(path); path = path.getParent()) {
            made.add(path);
        }
        if (!root.files().exists(root.path(kind.marker()))) {
            try {
                root.text(kind.marker(), "");
            } catch (IOException e) {
                throw new BadInputException(name + ": cannot be written: " + e.getMessage(), e);
            }
        }
        OutputFolder folder = new OutputFolder(root, kind, FolderLock.acquire(root, kind.marker()), made);
        try {
            // Another run may have finished between the check and the lock.
            check(conf, name, kind, overwrite, inputs);
            return folder;
        } catch (IOException | RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Opens a folder, fills it and closes it. */
    public static void write(
            Configuration conf, String name, Kind kind, boolean overwrite, List<String> inputs, Content content)
            throws IOException {
        try (OutputFolder folder = open(conf, name, kind, overwrite, inputs)) {
            folder.commit(content);
        }
    }

    /** Where the whole content of one of our folders is to be read. It must hold the file {@code telltale}. */
    public static Path finished(Configuration conf, String name, String telltale, String what) {
        Path folder = Storage.resolve(conf, name);
        try {
            Folder root = new Folder(Storage.fileSystem(conf, folder), folder);
            BadInputException.require(root.files().exists(folder), name + ": no such file or folder");
            Folder whole = hasSuccess(root) || !hasSuccess(next(root)) ? root : next(root);
            BadInputException.require(
                    hasSuccess(whole) && whole.files().exists(whole.path(telltale)),
                    name + ": is not " + what + ", or is unfinished: it lacks "
                            + (hasSuccess(whole) ? telltale : SUCCESS));
            return whole.folder();
        } catch (IOException e) {
            throw new BadInputException(name + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** Whether a path is a result folder of ours, finished or not. */
    public static boolean holdsResult(Folder folder) throws IOException {
        return folder.files().exists(folder.folder())
                && folder.files().getFileStatus(folder.folder()).isDirectory()
                && (folder.files().exists(folder.path(Kind.RESULT.marker()))
                        || folder.files().exists(folder.path("summary.json")));
    }

    public static boolean isComplete(Folder folder) throws IOException {
        return hasSuccess(folder) || hasSuccess(next(folder));
    }

    public Folder root() {
        return root;
    }

    public void commit(Content content) throws IOException {
        lock.verify();
        if (!hasSuccess(root) && hasSuccess(next(root))) {
            install();
        }
        List<String> theirs = own(root).theirs();
        if (hasSuccess(root) || !theirs.isEmpty()) {
            discardNext();
            content.writeTo(next(root));
            lock.verify();
            requireNoClash(theirs);
            next(root).text(SUCCESS, "");
            install();
        } else {
            clear();
            content.writeTo(root);
            lock.verify();
            own(root).list(own(root).ours());
            root.text(SUCCESS, "");
        }
        delete(root.path(CHECKPOINT));
    }

    /** Leaves no trace of a run that was refused before it stored anything of worth. A checkpoint with answers in it has worth. */
    public void abandon() throws IOException {
        if (!made.isEmpty() && !Checkpoint.holdsAnswers(new Folder(root.files(), root.path(CHECKPOINT)))) {
            delete(root.path(CHECKPOINT));
        }
        if (Arrays.stream(root.files().listStatus(root.folder()))
                .allMatch(file -> List.of(kind.marker(), Lease.FILE)
                        .contains(file.getPath().getName()))) {
            delete(root.path(kind.marker()));
            delete(root.path(Lease.FILE));
            for (Path path : made) {
                if (root.files().listStatus(path).length == 0) {
                    root.files().delete(path, false);
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void requireNoClash(List<String> theirs) throws IOException {
        for (String name : theirs) {
            if (root.files().exists(next(root).path(name))) {
                discardNext();
                throw new BadInputException(Storage.shown(root.path(name))
                        + ": was not written by s3ca, and this run would replace it; move it, or choose another "
                        + Options.OUT);
            }
        }
    }

    private void install() throws IOException {
        delete(root.path(SUCCESS));
        clear();
        List<String> names = own(next(root)).ours();
        for (String name : names) {
            // A copy of it is there already if a run died while it wrote the list.
            delete(root.path(name));
            FileUtil.copy(
                    root.files(),
                    next(root).path(name),
                    root.files(),
                    root.path(name),
                    false,
                    root.files().getConf());
        }
        own(root).list(names);
        root.text(SUCCESS, "");
        discardNext();
    }

    private void discardNext() throws IOException {
        delete(next(root).path(SUCCESS));
        delete(next(root).folder());
    }

    private void clear() throws IOException {
        own(root).claimTheRest();
        for (String name : own(root).ours()) {
            delete(root.path(name));
        }
    }

    private OwnFiles own(Folder folder) {
        return new OwnFiles(folder, kind);
    }

    private void delete(Path path) throws IOException {
        if (root.files().exists(path) && !root.files().delete(path, true)) {
            throw new IOException("cannot delete " + Storage.shown(path));
        }
    }

    private static Folder next(Folder root) {
        return new Folder(root.files(), root.path(NEXT));
    }

    private static boolean hasSuccess(Folder folder) throws IOException {
        return folder.files().exists(folder.path(SUCCESS));
    }

    /** With links followed, so that two names for one local folder compare equal. */
    private static String real(Path path) throws IOException {
        return "file".equals(path.toUri().getScheme())
                ? new File(path.toUri().getPath()).getCanonicalPath()
                : path.toString();
    }
}
