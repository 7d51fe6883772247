package s3ca.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import s3ca.model.BadInputException;
import s3ca.model.CostModel;
import s3ca.model.Objective;
import s3ca.testing.Cases;
import s3ca.testing.TestSpark;

/** Lists all that a user's program can depend on, a line for each thing. */
final class Surface {
    private final SortedSet<String> lines = new TreeSet<>();

    private Surface() {}

    static SortedSet<String> list(Path scratch) throws IOException {
        Surface surface = new Surface();
        surface.addSignatures();
        surface.addFlags();
        surface.addOutputs(scratch);
        surface.addModelOfProgrammes(scratch);
        return surface.lines;
    }

    private void addSignatures() {
        Stream.concat(
                        new ClassFileImporter()
                                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                                        .importPackages("s3ca.api")
                                        .stream()
                                        .<Class<?>>map(JavaClass::reflect),
                        Stream.of(BadInputException.class, Objective.class, CostModel.class))
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .forEach(this::addSignatures);
    }

    private void addSignatures(Class<?> type) {
        signature(type.toGenericString());
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .forEach(parent -> signature(type.getName() + " is a " + parent.getTypeName()));
        Stream.of(type.getDeclaredFields())
                .filter(Surface::isVisible)
                .forEach(field -> signature(field.toGenericString()));
        Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(Surface::isVisible)
                .forEach(method -> signature(method.toGenericString()));
    }

    private static boolean isVisible(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }

    private void signature(String text) {
        lines.add("class " + text.replaceAll("^public |java\\.lang\\.|s3ca\\.api\\.", ""));
    }

    /** Flags are the keys of config files too. */
    private void addFlags() {
        for (Class<?> type : Main.class.getAnnotation(Command.class).subcommands()) {
            CommandSpec command = CommandSpec.forAnnotatedObject(type);
            Flags.declare(command);
            for (OptionSpec option : command.options()) {
                Stream.of(option.names())
                        .forEach(flag -> lines.add("flag " + command.name() + " " + flag
                                + (option.arity().min() > 0 ? " VALUE" : "")));
            }
        }
    }

    private void addOutputs(Path scratch) throws IOException {
        Path graph = scratch.resolve("graph");
        Path plan = scratch.resolve("plan");
        Path synthetic = scratch.resolve("synthetic");
        Path previous = Files.writeString(scratch.resolve("previous.csv"), "id,is_seed,coupons\n1,true,1\n2,false,2\n");
        Run.of("prepare --out", graph, Run.tiny("maneuver")).succeeded();
        Run.of("plan --budget 8 --certify --csv --graph", graph, "--previous", previous, "--out", plan)
                .succeeded();
        Run.of("generate --nodes 60 --edge-count 300 --out", synthetic).succeeded();
        Run.of(
                        "evaluate --paper --budget 500 --graph",
                        synthetic,
                        "--deployment",
                        previous,
                        "--out",
                        scratch.resolve("evaluation"))
                .succeeded();
        Path model = scratch.resolve("model");
        Run.of(
                        "learn --csv --out",
                        model,
                        Run.tiny("maneuver"),
                        "--log",
                        Files.writeString(scratch.resolve("log.csv"), "id,time,referrer\n1,1,\n2,2,1\n"))
                .succeeded();
        Run.of("plan --budget 8 --eval-worlds 64 --graph", graph, "--model", model, "--out", scratch.resolve("learnt"))
                .succeeded();
        Run.of(
                        "rehearse --budget 8 --waves 2 --runs 1 --csv --graph",
                        graph,
                        "--truth",
                        Cases.path("maneuver/edges.csv"),
                        "--out",
                        scratch.resolve("rehearsal"))
                .succeeded();
        Run.of(
                        "plan --budget 8 --csv --graph",
                        graph,
                        "--previous",
                        previous,
                        "--joined",
                        scratch.resolve("log.csv"),
                        "--out",
                        scratch.resolve("running"))
                .succeeded();
        Run.of(
                        "plan --budget 8 --graph",
                        graph,
                        "--previous",
                        scratch.resolve("running"),
                        "--joined",
                        Files.writeString(scratch.resolve("void.csv"), "id,time,referrer,status\n2,2,1,void\n"),
                        "--out",
                        scratch.resolve("corrected"))
                .succeeded();
        Run.of(
                        "plan --budget 8 --launch 1 --duration 6 --coupons-for-all best --limits 1 --worlds 64 --eval-worlds 64 --csv --out",
                        scratch.resolve("programme"),
                        Run.tiny("programme"))
                .succeeded();
        Run.of(
                        "rehearse --budget 8 --duration 6 --waves 1 --runs 1 --algorithm one-hop --worlds 64 --csv --out",
                        scratch.resolve("rehearsed"),
                        Run.tiny("programme"))
                .succeeded();
        addFolder("plan", scratch.resolve("programme"));
        addFolder("rehearsal", scratch.resolve("rehearsed"));
        addFolder("plan", scratch.resolve("corrected"));
        addFolder("rehearsal", scratch.resolve("rehearsal"));
        addFolder("plan", scratch.resolve("running"));
        addFolder("model", model);
        addFolder("plan", scratch.resolve("learnt"));
        addFolder("graph", graph);
        addFolder("graph", synthetic);
        addFolder("plan", plan);
        addFolder("evaluation", scratch.resolve("evaluation"));

        Path config = Files.writeString(scratch.resolve("experiment.conf"), """
        graphs.tiny { graph = graph, budget = 500 }
        sweeps.one { graphs = [tiny], algorithms = [seeds-only], plots = [] }
        """);
        Run.of("experiment --config", config, "--out", scratch.resolve("experiment"))
                .succeeded();
        addFolder("experiment", scratch.resolve("experiment"));
    }

    private void addModelOfProgrammes(Path scratch) throws IOException {
        Run.of(
                        "learn --feature reward --out",
                        scratch.resolve("funnel"),
                        Run.tiny("maneuver"),
                        "--log",
                        Files.write(
                                scratch.resolve("past.csv"),
                                Stream.concat(
                                                Stream.of("campaign,id,time,referrer,reward"),
                                                IntStream.range(0, 5)
                                                        .mapToObj(at ->
                                                                "%d,1,1,,%d\n%d,2,2,1,".formatted(at, at % 2, at)))
                                        .toList()),
                        "--outreach",
                        Files.writeString(scratch.resolve("outreach.csv"), "id,accepted\n1,yes\n2,no\n"))
                .succeeded();
        addFolder("model", scratch.resolve("funnel"));
    }

    private void addFolder(String kind, Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = entry.getFileName().toString();
                if (name.startsWith(".") || (name.startsWith("_") && !name.equals("_SUCCESS"))) {
                    continue;
                }
                String where = kind + "/" + name;
                lines.add("file " + where);
                if (name.endsWith(".json")) {
                    addKeys("key " + where + " ", new ObjectMapper().readTree(entry.toFile()));
                } else if (name.endsWith(".csv")) {
                    // With their places, which is how many programs read a CSV file.
                    String[] header = Files.readAllLines(entry).get(0).split(",");
                    for (int place = 0; place < header.length; place++) {
                        lines.add("column %s %02d %s".formatted(where, place + 1, header[place]));
                    }
                } else if (Files.exists(entry.resolve("_SUCCESS"))) {
                    Stream.of(TestSpark.get()
                                    .read()
                                    .parquet(entry.toString())
                                    .schema()
                                    .fields())
                            .forEach(field -> lines.add("column " + where + " " + field.name() + " "
                                    + field.dataType().simpleString()));
                }
            }
        }
    }

    private void addKeys(String path, JsonNode node) {
        if (node.isObject() && !node.isEmpty()) {
            node.fieldNames().forEachRemaining(key -> addKeys(path + "." + key, node.get(key)));
        } else if (node.path(0).isObject()) {
            node.forEach(element -> addKeys(path + "[]", element));
        } else {
            lines.add(path);
        }
    }
}
