package s3ca.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import s3ca.model.BadInputException;

/** Which files of an output folder s3ca wrote. A user's own may have a name that another run, or a later release, would write. */
public record OwnFiles(Folder folder, OutputFolder.Kind kind) {
    private static final String LIST = "_files";
    private static final List<String> BOOKS = List.of("ledger", "campaign.json");

    /** Those that are there. */
    public List<String> ours() throws IOException {
        List<String> present = present();
        if (!folder.files().exists(folder.path(LIST))) {
            return present.stream().anyMatch(BOOKS::contains) && isPlanWithoutBooks()
                    ? present.stream().filter(name -> !BOOKS.contains(name)).toList()
                    : present;
        }
        try (InputStream in = folder.files().open(folder.path(LIST))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(present::contains)
                    .toList();
        }
    }

    /** The files that have one of our names, and are the user's. */
    List<String> theirs() throws IOException {
        List<String> ours = ours();
        return present().stream().filter(name -> !ours.contains(name)).toList();
    }

    /** Before writing: all names that are not the user's become ours, so that a run that dies leaves nothing unaccounted for. */
    void claimTheRest() throws IOException {
        List<String> theirs = theirs();
        list(kind.names().stream().filter(name -> !theirs.contains(name)).toList());
    }

    void list(List<String> names) throws IOException {
        folder.text(LIST, String.join("\n", names) + "\n");
    }

    private List<String> present() throws IOException {
        List<String> present = new ArrayList<>();
        for (String name : kind.names()) {
            if (folder.files().exists(folder.path(name))) {
                present.add(name);
            }
        }
        return present;
    }

    /** Folders from release 0.2 and earlier have no list, but their summary says whether they keep books. */
    private boolean isPlanWithoutBooks() {
        try {
            return !Json.read(folder.files().getConf(), folder.path("summary.json"), Integer.MAX_VALUE)
                    .has("books");
        } catch (BadInputException unfinished) {
            return false;
        }
    }
}
