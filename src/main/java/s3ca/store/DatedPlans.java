package s3ca.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;

/** A folder of plans named by date, with a one-line file {@code latest} that names the newest finished one. */
public record DatedPlans(Folder root) {
    public static final String LATEST = "latest";

    private static final String DATE = "\\d{4}-\\d{2}-\\d{2}";

    public Path folder(LocalDate date) {
        return root.path(date.toString());
    }

    public boolean isFinished(LocalDate date) throws IOException {
        return OutputFolder.isComplete(new Folder(root.files(), folder(date)));
    }

    /** The newest finished plan from before this date. */
    public Optional<LocalDate> before(LocalDate date) throws IOException {
        return find(name -> name.compareTo(date.toString()) < 0, Comparator.reverseOrder());
    }

    /** The newest finished plan, if it is from after this date. */
    public Optional<LocalDate> after(LocalDate date) throws IOException {
        return find(name -> name.compareTo(date.toString()) > 0, Comparator.reverseOrder());
    }

    /** The oldest finished plan, if this folder is one of the dated ones. */
    public Optional<LocalDate> firstBeside(Path plan) throws IOException {
        return plan.getName().matches(DATE) ? find(name -> true, Comparator.naturalOrder()) : Optional.empty();
    }

    private Optional<LocalDate> find(Predicate<String> wanted, Comparator<String> order) throws IOException {
        List<String> names = Arrays.stream(root.files().listStatus(root.folder()))
                .map(file -> file.getPath().getName())
                .filter(name -> name.matches(DATE) && wanted.test(name))
                .sorted(order)
                .toList();
        for (String name : names) {
            if (OutputFolder.isComplete(new Folder(root.files(), root.path(name)))) {
                return Optional.of(LocalDate.parse(name));
            }
        }
        return Optional.empty();
    }

    /** Points at a finished date, unless the pointer is there or further already. */
    public void advance(LocalDate date) throws IOException {
        Path pointer = root.path(LATEST);
        if (pointedAt(root.files(), pointer)
                .filter(latest -> latest.compareTo(date.toString()) >= 0)
                .isPresent()) {
            return;
        }
        String scheme = pointer.toUri().getScheme();
        // An object store shows a new object whole or not at all; a file system needs the rename of a file.
        boolean renames = List.of("file", "hdfs", "webhdfs", "viewfs").contains(scheme);
        Path written = renames ? root.path("_" + LATEST) : pointer;
        root.text(written.getName(), date + "\n");
        if (scheme.equals("file")) {
            Files.move(
                    new File(written.toUri().getPath()).toPath(),
                    new File(pointer.toUri().getPath()).toPath(),
                    StandardCopyOption.ATOMIC_MOVE);
        } else if (renames) {
            FileContext.getFileContext(pointer.toUri(), root.files().getConf())
                    .rename(written, pointer, Options.Rename.OVERWRITE);
        }
    }

    /** The folder that a {@code latest} file stands for, or any other path as it is. */
    public static Path follow(FileSystem files, Path path) throws IOException {
        return path.getName().equals(LATEST)
                ? pointedAt(files, path)
                        .map(date -> new Path(path.getParent(), date))
                        .orElse(path)
                : path;
    }

    private static Optional<String> pointedAt(FileSystem files, Path pointer) throws IOException {
        if (!files.exists(pointer) || files.getFileStatus(pointer).isDirectory()) {
            return Optional.empty();
        }
        try (InputStream in = files.open(pointer)) {
            return Optional.of(new String(in.readNBytes(64), UTF_8).strip()).filter(text -> text.matches(DATE));
        }
    }
}
