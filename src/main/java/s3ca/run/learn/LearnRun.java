package s3ca.run.learn;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import s3ca.graph.AddedEdges;
import s3ca.graph.CleanGraph;
import s3ca.graph.EdgeFrame;
import s3ca.graph.GraphProfile;
import s3ca.input.time.TimeColumn;
import s3ca.learn.Coverage;
import s3ca.learn.Learner;
import s3ca.learn.Model;
import s3ca.learn.ModelFolder;
import s3ca.learn.UserMeans;
import s3ca.learn.check.Backtest;
import s3ca.learn.check.Backtester;
import s3ca.learn.check.ModelCheck;
import s3ca.learn.check.Scores;
import s3ca.learn.features.Features;
import s3ca.learn.features.Predictor;
import s3ca.learn.fit.EdgeChances;
import s3ca.learn.fit.Fit;
import s3ca.learn.fit.Propensity;
import s3ca.learn.history.History;
import s3ca.learn.history.HistoryReader;
import s3ca.learn.history.HistoryTables;
import s3ca.learn.history.HistoryTimes;
import s3ca.learn.history.JoinLog;
import s3ca.model.BadInputException;
import s3ca.model.Time;
import s3ca.model.wording.Labels;
import s3ca.options.DateOrder;
import s3ca.options.Options;
import s3ca.options.Settings;
import s3ca.programme.scoring.ProgrammeEngine;
import s3ca.run.RunLog;
import s3ca.run.Stopwatch;
import s3ca.run.load.Inspection;
import s3ca.run.load.NetworkInput;
import s3ca.run.result.LearnSummary;
import s3ca.spark.Failures;
import s3ca.store.Folder;
import s3ca.store.OutputFolder;
import s3ca.store.Storage;

/** Learns a model from history, and stores it with today's chances. */
public final class LearnRun {
    /** Adds files to the model's folder. */
    @FunctionalInterface
    public interface Extras {
        void writeTo(Folder target, LearnSummary summary) throws IOException;
    }

    /** From this share of the edges up, the graph looks like the list of referrals itself. */
    private static final double MOSTLY_REFERRALS = 0.8;

    /** The share of the exposures that the end of the history may cut short before that is worth a notice. */
    private static final double MOSTLY_FINISHED = 0.1;

    private final NetworkInput input;
    private final SparkSession spark;
    private final HistoryInput history;
    private final Settings settings;

    public LearnRun(NetworkInput input) {
        this.input = input;
        spark = input.spark();
        settings = input.settings();
        history = new HistoryInput(input);
    }

    /** Refuses settings that cannot work, and gives the name of the log, or else of the invitations. */
    public static String check(Settings settings) {
        settings.given(Options.AS_OF)
                .ifPresent(time -> TimeColumn.parse(Options.AS_OF, time, DateOrder.DAY_FIRST, false));
        return settings.given(Options.LOG)
                .or(() -> settings.given(Options.INVITATIONS))
                .orElseThrow(
                        () -> new BadInputException("give " + Options.LOG + " or " + Options.INVITATIONS + ", or both"))
                .name();
    }

    public LearnSummary execute(String folder, boolean overwrite, Extras extras) throws IOException {
        String name = check(settings);
        List<String> inputs = settings.inputPaths();
        Configuration conf = Storage.configuration(spark);
        OutputFolder.check(conf, folder, OutputFolder.Kind.MODEL, overwrite, inputs);
        try (RunLog told = new RunLog(spark, input.listener(), List.of())) {
            Applied learnt = Failures.unwrapping(() -> learn(name, told));
            try (CleanGraph graph = learnt.graph;
                    OutputFolder out = OutputFolder.open(conf, folder, OutputFolder.Kind.MODEL, overwrite, inputs)) {
                out.commit(target -> {
                    told.update("Writing the model", 0);
                    ModelFolder.write(target, learnt.summary.model(), learnt.features);
                    told.update("Writing the edges", 0);
                    EdgeFrame.of(spark, graph)
                            .write()
                            .parquet(target.path("edges").toString());
                    target.json("summary.json", learnt.summary.json());
                    extras.writeTo(target, learnt.summary);
                });
                return learnt.summary;
            }
        }
    }

    private record Applied(Features features, CleanGraph graph, LearnSummary summary) {}

    private Applied learn(String name, RunLog told) {
        Stopwatch watch = new Stopwatch(spark);
        HistoryTables opened = history.open(told);
        NetworkInput.Loaded loaded = input.read(told, NetworkInput.Purpose.LEARNING);
        CleanGraph graph = loaded.clean();
        try {
            told.update("Reading the history", 0);
            HistoryTables tables = history.withFeatures(opened, loaded.columns());
            HistoryReader.ReadHistory read = HistoryReader.read(
                    tables,
                    graph,
                    new HistoryTimes(
                            settings.orNull(Options.DATE_ORDER),
                            settings.orNull(Options.AS_OF),
                            settings.given(Options.DURATION).orElse(Double.POSITIVE_INFINITY)),
                    told::notice);
            AddedEdges added = AddedEdges.missingFrom(graph, read.ties());
            noteTies(read, added, graph, told);
            Features features = new Features(graph, loaded.columns());
            Learner.Learnt learnt = new Learner(features, read.history(), told)
                    .learn(candidates(features, read.history(), tables, loaded.inspection(), told));
            BadInputException.require(
                    learnt.result().trials() > 0,
                    name
                            + ": has no usable exposure: nobody who joined with coupons has a friend who had not joined yet");

            noteEnd(read.history().log(), learnt.result().fit(), features, told);

            Fit fit = learnt.result().fit();
            Backtest backtest;
            try (EdgeChances edges = new EdgeChances(features, added, fit.predictors())) {
                backtest = new Backtester(read.history(), learnt.trained(), features)
                        .play(edges, ProgrammeEngine.INSTANCE, told);
                told.update("Applying the model", 0);
                graph = edges.graph(fit);
            }
            Model model = new Model(
                    fit,
                    added,
                    learnt.acceptance(),
                    read.history().log().meanLength(),
                    ModelCheck.of(learnt.heldOut(), backtest));
            noteFindings(learnt, model, told);
            noteKeenHubs(read.history(), fit, told);
            List<Inspection.Source> sources =
                    new ArrayList<>(loaded.inspection().sources());
            Stream.ofNullable(tables.log()).forEach(table -> sources.add(Inspection.Source.of("Log", table, false)));
            Stream.ofNullable(tables.invitations())
                    .forEach(table -> sources.add(Inspection.Source.of("Invitations", table, false)));
            Stream.ofNullable(tables.outreach())
                    .forEach(table -> sources.add(Inspection.Source.of("Outreach", table, false)));
            return new Applied(
                    features,
                    graph,
                    new LearnSummary(
                            read.history(),
                            learnt,
                            model,
                            backtest,
                            Coverage.of(fit, features),
                            UserMeans.of(model, features),
                            graph.meanProbability(),
                            new Inspection(sources, graph.facts(), GraphProfile.of(graph), null, history.choices()),
                            watch.lap(),
                            told.notices(settings.get(Options.NAME_USERS)),
                            settings.get(Options.NAME_USERS)));
        } catch (Exception e) {
            graph.close();
            throw e;
        }
    }

    private List<Predictor> candidates(
            Features features, History past, HistoryTables tables, Inspection inspection, RunLog told) {
        List<Predictor> predictors =
                new ArrayList<>(Predictor.structural(inspection.profile().mutualShare() == 1));
        // In a few campaigns, an unprompted join mostly says that this very one was no referral.
        if (past.holdsOutCampaigns()) {
            predictors.add(Predictor.of(Predictor.Side.RECEIVER, Predictor.Kind.UNPROMPTED_JOINS));
        }
        List<String> ofGraph = new ArrayList<>(history.columns);
        tables.features().forEach(feature -> ofGraph.remove(feature.column()));
        for (String column : ofGraph) {
            List<Predictor> own = features.predictorsOf(column);
            if (own.isEmpty()) {
                told.notice(Options.FEATURE + " " + Labels.quoted(column) + " has one value only, and is not used");
            }
            predictors.addAll(own);
        }
        return predictors;
    }

    private static void noteTies(HistoryReader.ReadHistory read, AddedEdges added, CleanGraph graph, RunLog told) {
        int missing = added.edges().length;
        if (missing > 0) {
            told.notice(Labels.count(missing) + " of the " + Labels.count(read.ties().length)
                    + " tie(s) that referrals or invitations ran along are not in the graph, and are added to it"
                    + (4 * missing > read.ties().length && !graph.facts().undirected()
                            ? "; if its ties run both ways, set " + Options.UNDIRECTED
                                    + ", and check that src is the one who refers"
                            : ""));
        }
        if (read.history().invitations().size() == 0
                && read.ties().length - missing
                        > MOSTLY_REFERRALS
                                * graph.facts().edges()
                                / (graph.facts().undirected() ? 2 : 1)) {
            told.notice(
                    "nearly every tie carried a referral; if the graph was made from the referrals, it lacks the friends who did not join, and the chances are far too high");
        }
    }

    /** What is taken to be cut short is made up for by higher chances, so an end that was only guessed can move them far. */
    private void noteEnd(JoinLog joins, Fit fit, Features features, RunLog told) {
        double unfinished = Coverage.unfinished(joins, fit.parameters().delay(), features.degrees());
        if (!settings.has(Options.AS_OF) && unfinished > MOSTLY_FINISHED) {
            told.notice("the history is taken to end at its last join, "
                    + new Time(joins.clock().last(), joins.clock().inDays()).shown() + ", when "
                    + Labels.percent(unfinished)
                    + " of the referrals were still to come; if it was watched for longer, the chances are too high, so set "
                    + Options.AS_OF);
        }
    }

    private static void noteKeenHubs(History past, Fit fit, RunLog told) {
        Propensity organic = fit.organic();
        if (organic != null
                && !past.log().hasReferrers()
                && !past.weighsOwnRates()
                && organic.predictors().stream()
                                .filter(predictor -> !predictor.isColumn())
                                .mapToDouble(
                                        predictor -> organic.weight(predictor).mean())
                                .sum()
                        > 0) {
            told.notice(
                    "well-connected users join more readily by themselves, which without referrers looks like influence and makes the chances too high; with "
                            + Options.DURATION + " or " + Options.OUTREACH + " the fit allows for that");
        }
    }

    private static void noteFindings(Learner.Learnt learnt, Model model, RunLog told) {
        if (!learnt.result().showsInfluence()) {
            told.notice(LearnSummary.NO_INFLUENCE);
        }
        if (model.check().failed()) {
            told.notice("the model failed its check: " + model.check().failure());
        }
        if (!model.fit().campaignFeatures().isEmpty()) {
            told.notice(LearnSummary.NOT_AT_RANDOM);
        }
        Scores checked = learnt.heldOut().timed().learnt();
        if (model.check().heldOut().passed() == null) {
            told.notice("the held-out check rests on " + Labels.count(checked.joined()) + " join(s), and says little");
        }
    }
}
