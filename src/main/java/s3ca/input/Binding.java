package s3ca.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import s3ca.model.wording.Labels;

/**
 * Where our columns are in one file or data frame.
 *
 * @param headers those of the file, empty where it has none, and then those that its folders add
 * @param positions among the headers, by slot
 * @param fromFolders by slot, the value that a folder's name gives all rows of the file, or null
 */
public record Binding(
        List<String> headers, int[] positions, @Nullable String[] fromFolders) implements Serializable {
    public static final int ABSENT = -1;

    /** No column bound yet. */
    public static Binding under(List<String> headers) {
        int[] positions = new int[Column.values().length];
        Arrays.fill(positions, ABSENT);
        return new Binding(headers, positions, new String[positions.length]);
    }

    public static Binding only(Column column, int position) {
        Binding binding = under(Collections.nCopies(position + 1, ""));
        binding.positions[column.slot()] = position;
        return binding;
    }

    public int position(Column column) {
        return positions[column.slot()];
    }

    public boolean has(Column column) {
        return position(column) != ABSENT;
    }

    /** Whether any column has this header, whatever its case and punctuation. */
    public boolean hasHeader(String header) {
        return headers.stream().map(Column::plain).anyMatch(Column.plain(header)::equals);
    }

    public List<Column> bound() {
        return Arrays.stream(Column.values()).filter(this::has).toList();
    }

    /** Our columns that are read from the rows themselves. */
    public List<Column> inRows() {
        return bound().stream()
                .filter(column -> fromFolders[column.slot()] == null)
                .toList();
    }

    /** The positions that none of our columns is at. */
    public IntStream unused() {
        return IntStream.range(0, headers.size())
                .filter(position -> Arrays.stream(positions).noneMatch(bound -> bound == position));
    }

    /** A column as a message names it. */
    public String label(int position) {
        return headers.get(position).isEmpty() ? "column " + (position + 1) : Labels.quoted(headers.get(position));
    }
}
