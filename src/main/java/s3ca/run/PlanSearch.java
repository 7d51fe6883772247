package s3ca.run;

import org.jspecify.annotations.Nullable;
import s3ca.campaign.Remainder;
import s3ca.model.BadInputException;
import s3ca.model.KeyedDeployment;
import s3ca.model.Labels;
import s3ca.model.Prices;
import s3ca.model.Setting;
import s3ca.planner.BesidePromises;
import s3ca.planner.PhaseJournal;
import s3ca.planner.Plan;
import s3ca.planner.Planner;
import s3ca.planner.Search;
import s3ca.planner.exchange.BudgetCheck;
import s3ca.planner.exchange.BudgetFit;
import s3ca.planner.exchange.FewerChanges;
import s3ca.planner.exchange.PreviousPlan;
import s3ca.planner.exchange.Risk;
import s3ca.planner.exchange.Wave;
import s3ca.planner.plus.PlusPlanner;
import s3ca.planner.plus.Replanner;
import s3ca.planner.workingset.WorkingSetLoader;
import s3ca.simulation.Worlds;
import s3ca.simulation.montecarlo.kernel.Sampler;
import s3ca.simulation.scoring.Precision;
import s3ca.spark.SparkGraph;

/** The search of one plan: it picks the planner, holds it to the budget and the promises, and chooses what to launch. */
record PlanSearch(PlanSettings settings, Campaign campaign, Search search, PhaseJournal journal) {
    /** The part of the driver's heap that Spark itself takes. */
    private static final long SPARK_BYTES = 300L << 20;

    /**
     * What was found, on the campaign's remainder.
     *
     * @param launched the part of the plan to put in force now
     */
    record Found(Plan plan, KeyedDeployment launched, RunDetails.Explored explored) {
        static Found of(KeyedDeployment all) {
            return new Found(Plan.of(all), all, new RunDetails.Explored(0, 0));
        }
    }

    /** Takes the graph of the search, and the share of the money left to commit. */
    Found run(SparkGraph graph, Sampler sampler, @Nullable PreviousPlan before, double share) {
        Remainder remainder = campaign.remainder();
        Risk risk = remainder.risk(settings.overrunRisk);
        BudgetFit fit = new BudgetFit(search, risk, null);
        if (campaign.hasBegun() && !fit.fitsPromises()) {
            noteOverspent(remainder.soFar().paid());
            return Found.of(graph.promised());
        }
        if (share == 0) {
            return Found.of(withFewerChanges(remainder.tidied(fit.fit(inForce())), risk));
        }
        // What is provisional can still be withdrawn, so the risk binds only what is launched.
        Found whole = plan(graph, sampler, before, share == 1 ? risk : Risk.NONE);
        if (share == 1) {
            return whole;
        }
        double committed = search.measure(inForce(), Worlds.Purpose.VALIDATION, Precision.ROUGH)
                .cost();
        KeyedDeployment launched = Wave.of(
                search,
                whole.launched(),
                new Wave.Size(committed, share, risk),
                remainder::hasJoined,
                campaign.inForce());
        if (launched.equals(graph.promised()) && !launched.equals(whole.launched())) {
            search.progress()
                    .notice("nothing new of the plan fits into " + Labels.percent(share) + " of the money left");
        }
        return new Found(
                whole.plan().then("Choosing the wave", remainder.settled(whole.launched(), launched)),
                launched,
                whole.explored());
    }

    private KeyedDeployment inForce() {
        return PreviousPlan.of(search, campaign.inForce(), Double.POSITIVE_INFINITY)
                .kept();
    }

    private KeyedDeployment withFewerChanges(KeyedDeployment plan, Risk risk) {
        Remainder remainder = campaign.remainder();
        return !campaign.hasBegun()
                ? plan
                : new FewerChanges(
                                search,
                                campaign.inForce(),
                                remainder.soFar().certain().score(),
                                remainder::hasJoined)
                        .of(plan, risk);
    }

    private Found plan(SparkGraph graph, Sampler sampler, @Nullable PreviousPlan before, Risk risk) {
        boolean beside = !graph.promised().isEmpty() && !settings.algorithm.knowsPromises();
        BadInputException.require(
                !beside || settings.algorithm != PlannerKind.OPTIMAL,
                Setting.ALGORITHM.to("optimal") + " cannot prove a plan for a campaign that has begun");
        long heap = Runtime.getRuntime().maxMemory();
        try (SparkGraph unpromised = beside ? graph.repriced(Prices::withoutPromises) : null) {
            WorkingSetLoader loader = new WorkingSetLoader(
                    unpromised == null ? graph : unpromised,
                    sampler,
                    settings.workingSet,
                    Math.max(heap / 4, heap - SPARK_BYTES));
            Planner planner = planner(loader, before);
            Plan best = new BudgetCheck(
                            unpromised == null ? planner : new BesidePromises(planner, unpromised), risk, before)
                    .plan(search)
                    .map(campaign.remainder()::tidied);
            Plan plan = best.then("Shortening the to-do list", withFewerChanges(best.chosen(), risk));
            if (search.outOfTime()) {
                search.progress().notice(Setting.TIME_LIMIT + " was reached; this is the best plan found by then");
            }
            if (loader.wasCutShort()) {
                search.progress()
                        .notice("the search stopped looking further at " + Setting.WORKING_SET + " "
                                + settings.workingSet + " edges; a larger one may find a better plan");
            }
            return new Found(
                    plan,
                    plan.chosen(),
                    new RunDetails.Explored(
                            loader.users().size(), loader.users().edges()));
        }
    }

    /** In a running campaign nobody has been told of what is provisional, so the previous plan is only stayed near if that is asked. */
    private Planner planner(WorkingSetLoader loader, @Nullable PreviousPlan before) {
        if (before == null || settings.algorithm != PlannerKind.S3CA_PLUS) {
            return settings.algorithm.planner(settings, loader, journal);
        }
        return campaign.isRunning() && !before.limitsChange()
                ? new PlusPlanner(journal, before.kept())
                : new Replanner(before, journal);
    }

    private void noteOverspent(double paid) {
        search.progress()
                .notice((search.goal().affords(paid)
                                ? "what is paid and promised may already pass the budget"
                                : "the budget is already overspent, by "
                                        + Labels.amount(paid - search.goal().budget()))
                        + ", so nothing new is launched; promises are kept, and other coupons are withdrawn");
    }
}
