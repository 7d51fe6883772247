package s3ca.input.source;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import s3ca.model.BadInputException;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/**
 * What the markers in one folder say of the writes into it. Databricks writes its files in place, between a {@code _started_} and a
 * {@code _committed_} marker with the write's number, and leaves those of a failed or overwritten write beside the others.
 */
final class CommitMarkers {
    private static final String STARTED = "_started_";
    private static final String COMMITTED = "_committed_";
    private static final Pattern WRITE = Pattern.compile("-tid-(\\d+)-");

    private final Set<String> names = new HashSet<>();
    private final Set<String> removed = new HashSet<>();

    CommitMarkers(FileSystem files, FileStatus[] children) throws IOException {
        for (FileStatus child : children) {
            String name = child.getPath().getName();
            names.add(name);
            if (name.startsWith(COMMITTED) && child.isFile()) {
                try (InputStream marker = files.open(child.getPath())) {
                    new ObjectMapper().readTree(marker).path("removed").forEach(file -> removed.add(file.asText()));
                } catch (JsonProcessingException e) {
                    throw new BadInputException(
                            Storage.shown(child.getPath())
                                    + ": is damaged, so it is not known which files beside it count",
                            e);
                }
            }
        }
    }

    /** A task that was overtaken by its speculative copy may leave such a folder after the job has succeeded. */
    boolean isUnfinished() {
        return names.contains("_temporary") && !names.contains(OutputFolder.SUCCESS);
    }

    boolean counts(String file) {
        Matcher write = WRITE.matcher(file);
        return !removed.contains(file)
                && !(write.find()
                        && names.contains(STARTED + write.group(1))
                        && !names.contains(COMMITTED + write.group(1)));
    }
}
