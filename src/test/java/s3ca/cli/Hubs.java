package s3ca.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A nightly campaign in a folder. Ten hubs, h0 to h9, cost 100 as seeds. Each has ten friends, such as f00 to f09, who bring 100, cost
 * 20 by a coupon and join with a chance of 0.5. So a budget of 600 launches three hubs with ten coupons each.
 */
final class Hubs {
    private final Path folder;

    /** Tonight's tables. */
    Predicate<String> missing = id -> false;

    Predicate<String> flagged = id -> false;
    String prefix = "";
    String header = "id,time,referrer";
    final List<String> log = new ArrayList<>();

    Hubs(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    /** Adds rows for a hub on 1 March and five of its friends a day later. */
    void refersFive(int hub) {
        log.add("h" + hub + ",2026-03-01,");
        for (int friend = 0; friend < 5; friend++) {
            log.add("f" + hub + friend + ",2026-03-02,h" + hub);
        }
    }

    boolean isInLog(String id) {
        return log.stream().anyMatch(row -> row.startsWith(id + ","));
    }

    /** The night of a day in March 2026. */
    Run night(int day, Object... options) throws IOException {
        return Run.of(
                "nightly --paper --csv --date",
                out(day).getFileName(),
                tables(),
                "--out",
                folder.resolve("nights"),
                List.of(options));
    }

    /** Writes them, and returns their options. */
    List<Object> tables() throws IOException {
        List<String> edges = new ArrayList<>(List.of("src,dst,probability"));
        List<String> users = new ArrayList<>(List.of("id,benefit,seed_cost,coupon_cost,customer"));
        for (int number = 0; number < 10; number++) {
            String hub = "h" + number;
            addUser(users, hub, "0,100,20");
            for (int position = 0; position < 10; position++) {
                String friend = "f" + number + position;
                addUser(users, friend, "100,1000,20");
                if (!missing.test(hub) && !missing.test(friend)) {
                    edges.add(prefix + hub + "," + prefix + friend + ",0.5");
                }
            }
        }
        return List.of(
                "--edges",
                Files.write(folder.resolve("edges.csv"), edges),
                "--users",
                Files.write(folder.resolve("users.csv"), users),
                "--joined",
                Files.writeString(folder.resolve("log.csv"), header + "\n" + String.join("\n", log) + "\n"));
    }

    private void addUser(List<String> users, String id, String prices) {
        if (!missing.test(id)) {
            users.add(prefix + id + "," + prices + "," + flagged.test(id));
        }
    }

    Path out(int day) {
        return folder.resolve("nights/2026-03-%02d".formatted(day));
    }

    JsonNode summary(int day) throws IOException {
        return Run.summary(out(day));
    }

    double figure(int day, String path) throws IOException {
        return summary(day).requiredAt(path).asDouble();
    }

    List<String> toDo(int day) throws IOException {
        return Files.readAllLines(out(day).resolve("changes.csv")).stream()
                .skip(1)
                .toList();
    }
}
