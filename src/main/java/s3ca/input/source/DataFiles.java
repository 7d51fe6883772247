package s3ca.input.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import s3ca.input.DataFile;
import s3ca.model.BadInputException;
import s3ca.model.wording.Labels;
import s3ca.store.Storage;

/** Lists the files that make up a table. */
public final class DataFiles {
    private final FileSystem files;
    private final List<DataFile> found = new ArrayList<>();
    private int uncommitted;

    private DataFiles(FileSystem files) {
        this.files = files;
    }

    /** The file itself, or the files at any depth under a folder that are neither hidden nor empty, by name. */
    public static List<DataFile> list(Configuration conf, String name) throws IOException {
        return list(conf, name, notice -> {});
    }

    static List<DataFile> list(Configuration conf, String name, Consumer<String> notices) throws IOException {
        Path path = Storage.resolve(conf, name);
        FileSystem files = Storage.fileSystem(conf, path);
        BadInputException.require(files.exists(path), name + ": no such file or folder");
        FileStatus status = files.getFileStatus(path);
        DataFiles listing = new DataFiles(files);
        listing.collect(status, status.isDirectory() ? "" : path.getName());
        if (listing.uncommitted > 0) {
            notices.accept(name + ": " + Labels.count(listing.uncommitted)
                    + " file(s) are left out, whose write failed or was overwritten");
        }
        listing.found.sort(Comparator.comparing(DataFile::path));
        return listing.found;
    }

    private void collect(FileStatus status, String within) throws IOException {
        if (!status.isDirectory()) {
            if (status.getLen() > 0) {
                found.add(new DataFile(status.getPath(), status.getLen(), within));
            }
            return;
        }
        String folder = Storage.shown(status.getPath());
        FileStatus[] children = files.listStatus(status.getPath());
        CommitMarkers markers = new CommitMarkers(files, children);
        BadInputException.require(
                !markers.isUnfinished(),
                folder + ": holds a _temporary folder, so the job that writes it has not finished");
        for (FileStatus child : children) {
            String name = child.getPath().getName();
            BadInputException.require(
                    !child.isDirectory() || !name.matches("(delete_)?delta_\\d+_\\d+(_\\w+)?"),
                    folder + ": is a transactional Hive table, whose files include deleted rows; export it first");
            if (child.isDirectory() && TableFormat.isMarker(name)) {
                TableFormat.at(files, status.getPath()).ifPresent(format -> {
                    throw new BadInputException(folder + ": is a " + format.title() + " of its own; name it directly");
                });
            }
            boolean hidden = name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
            if (!hidden && markers.counts(name)) {
                collect(child, within.isEmpty() ? name : within + "/" + name);
            } else if (!hidden) {
                uncommitted++;
            }
        }
    }
}
