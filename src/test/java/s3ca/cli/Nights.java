package s3ca.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.FileUtils;
import s3ca.testing.Cases;

/**
 * The programme of the case {@code nights} in a folder. It runs for the 30 days from 1 January 2027. Users 1 to 7 may be invited, for 10
 * each, and each has five friends. A referral costs 5, and everyone is worth 100.
 */
record Nights(Path folder) {
    static final String FIRST = "2027-01-01";
    static final String SECOND = "2027-01-10";
    static final String AFTER_THE_END = "2027-02-05";

    static Path file(String name) {
        return Cases.path("nights/" + name + ".csv");
    }

    /** A night with the usual options. Those that are named take other values, or with null are left out. */
    Run night(String date, Object... changes) {
        Map<String, Object> options =
                new LinkedHashMap<>(Map.of("edges", file("edges"), "users", file("users"), "offers", file("offers")));
        options.putAll(Map.of(
                "budget",
                1000,
                "duration",
                30,
                "coupons-for-all",
                5,
                "limits",
                5,
                "offer",
                "small",
                "acceptance",
                0.5,
                "organic",
                0.05));
        for (int at = 0; at < changes.length; at += 2) {
            options.put((String) changes[at], changes[at + 1]);
        }
        options.values().removeIf(Objects::isNull);
        return bare(
                date,
                options.entrySet().stream()
                        .map(option -> "--" + option.getKey() + "=" + option.getValue())
                        .toList());
    }

    /** A night with only these options. */
    Run bare(String date, Object... options) {
        return Run.of("nightly --csv --worlds 128 --eval-worlds 512 --date", date, "--out", folder, List.of(options));
    }

    Nights copiedTo(Path other) throws IOException {
        FileUtils.copyDirectory(folder.toFile(), other.toFile());
        return new Nights(other);
    }

    Path out(String date) {
        return folder.resolve(date);
    }

    JsonNode summary(String date) throws IOException {
        return Run.summary(out(date));
    }

    double figure(String date, String path) throws IOException {
        return summary(date).requiredAt(path).asDouble();
    }

    /** What is paid and what is pending. */
    List<Double> books(String date) throws IOException {
        return List.of(figure(date, "/books/paid"), figure(date, "/books/pending"));
    }

    List<String> toDo(String date) throws IOException {
        return Files.readAllLines(out(date).resolve("changes.csv")).stream()
                .skip(1)
                .toList();
    }

    List<String> invited(String date) throws IOException {
        return toDo(date).stream()
                .filter(row -> row.contains("seed_added") || row.contains("customer_enrolled"))
                .map(row -> row.split(",")[0])
                .toList();
    }
}
