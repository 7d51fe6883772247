package s3ca.cli;

import static s3ca.cli.Converters.ifSet;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import s3ca.model.BadInputException;
import s3ca.model.Enums;
import s3ca.model.Objective;
import s3ca.model.wording.Options;
import s3ca.run.settings.PlanSettings;
import s3ca.run.settings.PlannerKind;
import s3ca.run.settings.ScoringSettings;
import s3ca.run.settings.TableSource;

/** The options of a search. */
final class PlanOptions {
    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            order = 21,
            description =
                    "s3ca-plus (default), s3ca, id, optimal, im-u, im-l, im-s, pm-u, pm-l, seeds-only, hubs or one-hop.")
    private @Nullable String algorithm;

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            order = 22,
            description =
                    "profit (default), benefit or rate. --paper, --min-spend and the paper's algorithms imply rate.")
    private @Nullable String objective;

    @Option(
            names = "--min-spend",
            paramLabel = "SHARE",
            order = 23,
            description =
                    "For the best rate, money left under this share of the budget counts as spent (default 0.99).")
    private @Nullable Double minSpend;

    @Option(
            names = "--overrun-risk",
            paramLabel = "CHANCE|average",
            order = 31,
            description =
                    "The allowed chance of paying out more than the budget (default 0.05); average holds only the mean spend to it.")
    private @Nullable String overrunRisk;

    @Option(
            names = "--coupons-for-all",
            paramLabel = "N|unlimited|best",
            order = 35,
            description = "One limit for every newcomer; best tries 0 and each of --limits.")
    private @Nullable String couponsForAll;

    @Option(
            names = "--max-change",
            paramLabel = "SHARE",
            order = 41,
            description = "The largest share of its spend that may move.")
    @Nullable
    Double maxChange;

    @Option(
            names = "--exclude",
            paramLabel = "FILE",
            order = 42,
            description =
                    "Users who get neither seeds nor coupons. Later nights keep the list, until they are given another or none.")
    @Nullable
    TableSource exclude;

    @Option(
            names = "--worlds",
            paramLabel = "N",
            order = 100,
            description = "Worlds for a step of the search (default: s3ca-plus chooses; the others take 1024).")
    private @Nullable Long worlds;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            order = 200,
            description = "End the search with the best plan so far: seconds, or as in 10m or 2h.")
    private @Nullable String timeLimit;

    @Option(
            names = "--working-set",
            paramLabel = "EDGES",
            order = 202,
            description =
                    "s3ca, id, im-*, pm-*: edges that the driver may pull in case they are useful (default 2000000).")
    private @Nullable Long workingSet;

    @Option(
            names = "--path-chance",
            paramLabel = "CHANCE",
            order = 203,
            description = "s3ca: the least chance at which a guaranteed path is followed (default 0.01).")
    private @Nullable Double pathChance;

    @Option(
            names = "--path-count",
            paramLabel = "N",
            order = 204,
            description = "s3ca: guaranteed paths to keep (default 256).")
    private @Nullable Integer pathCount;

    @Option(
            names = "--coupon-limit",
            paramLabel = "N",
            order = 205,
            description = "im-l, pm-l: the most coupons a user gets (default 32).")
    private @Nullable Integer couponLimit;

    @Option(
            names = "--seed-count",
            paramLabel = "N",
            order = 206,
            description = "im-*, pm-*: pick this many seeds, and try no other count.")
    private @Nullable Integer seedCount;

    PlanSettings settings(ScoringSettings scoring) {
        PlanSettings settings = new PlanSettings(scoring);
        ifSet(
                algorithm,
                name -> settings.algorithm(Enums.parse(PlannerKind.class, Options.ALGORITHM.toString(), name)));
        ifSet(objective, name -> settings.objective(Enums.parse(Objective.class, Options.OBJECTIVE.toString(), name)));
        ifSet(couponsForAll, scoring.terms::couponsForAll);
        ifSet(minSpend, settings::minSpend);
        ifSet(overrunRisk, settings::overrunRisk);

        ifSet(maxChange, settings::maxChange);
        ifSet(exclude, settings::exclude);
        ifSet(worlds, settings::worlds);
        ifSet(timeLimit, text -> settings.timeLimit(duration(text)));
        ifSet(workingSet, settings::workingSet);
        ifSet(pathChance, settings::pathChance);
        ifSet(pathCount, settings::pathCount);
        ifSet(couponLimit, settings::couponLimit);
        ifSet(seedCount, settings::seedCount);

        return settings;
    }

    private static Duration duration(String text) {
        try {
            return ConfigFactory.parseMap(Map.of("limit", text.matches("[0-9.]+") ? text + "s" : text))
                    .getDuration("limit");
        } catch (ConfigException e) {
            throw new BadInputException(Options.TIME_LIMIT + " must be seconds, or a time such as 90s, 10m or 2h", e);
        }
    }
}
