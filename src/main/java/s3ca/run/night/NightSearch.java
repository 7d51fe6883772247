package s3ca.run.night;

import org.jspecify.annotations.Nullable;
import s3ca.analysis.Assessment;
import s3ca.campaign.Remainder;
import s3ca.model.KeyedDeployment;
import s3ca.model.wording.Labels;
import s3ca.run.search.Campaign;
import s3ca.run.search.PlanSearch;
import s3ca.search.Plan;
import s3ca.search.PreviousPlan;
import s3ca.search.Risk;
import s3ca.search.Search;
import s3ca.search.budget.BudgetFit;
import s3ca.search.budget.Wave;
import s3ca.simulation.Worlds;
import s3ca.simulation.scoring.Precision;

/**
 * The search of one night of a running campaign. It keeps the promises, shortens the to-do list, and chooses the wave to launch.
 *
 * @param share the share of the money left to commit
 * @param before the share that an earlier plan for the same night has committed
 */
public record NightSearch(Campaign campaign, PlanSearch planning, double share, double before) {
    public PlanSearch.Found run(@Nullable PreviousPlan previous) {
        Search search = planning.search();
        KeyedDeployment promised = search.graph().promised();
        Remainder remainder = campaign.remainder();
        Risk risk = planning.risk();
        BudgetFit fit = new BudgetFit(search, planning.wholeRisk(), null);
        if (campaign.hasBegun() && !fit.fitsPromises()) {
            noteOverspent(remainder.soFar().paid());
            return PlanSearch.Found.of(promised);
        }
        boolean noRiskLeft =
                share > 0 && !risk.equals(fit.risk()) && !new BudgetFit(search, risk, null).fits(inForce());
        if (noRiskLeft) {
            search.progress()
                    .notice(
                            "earlier nights have taken the allowed risk, so nothing new is launched until it is as good as sure to fit the budget");
        }
        if (share == 0 || noRiskLeft) {
            return PlanSearch.Found.of(withFewerChanges(remainder.tidied(fit.fit(inForce())), fit.risk()));
        }

        PlanSearch.Found best = planning.best(previous == null ? null : previous.asProvisional());
        Plan whole = best.plan()
                .then("Shortening the to-do list", withFewerChanges(best.plan().chosen(), risk));
        if (share == 1) {
            return new PlanSearch.Found(whole, whole.chosen(), best.explored());
        }
        double committed = search.measure(inForce(), Worlds.Purpose.VALIDATION, Precision.ROUGH)
                .cost();
        KeyedDeployment launched = share <= before
                ? remainder.tidied(fit.fit(inForce()))
                : Wave.of(
                        search,
                        whole.chosen(),
                        new Wave.Size(committed, (share - before) / (1 - before), risk),
                        remainder::hasJoined,
                        campaign.inForce());
        if (share > before && launched.equals(promised) && !launched.equals(whole.chosen())) {
            search.progress()
                    .notice("nothing new of the plan fits into " + Labels.percent(share) + " of the money left");
        }
        return new PlanSearch.Found(
                whole.then("Choosing the wave", remainder.settled(whole.chosen(), launched)),
                launched,
                best.explored());
    }

    /** How much a launch adds to the chance of paying out more than the budget, if that is held to a risk. */
    public double riskAdded(KeyedDeployment launched) {
        if (!planning.risk().binds()) {
            return 0;
        }
        BudgetFit fit = new BudgetFit(planning.search(), planning.risk(), null);
        return Math.max(
                0,
                fit.spend(launched).overrun()
                        - (campaign.hasBegun() ? fit.spend(inForce()).overrun() : 0));
    }

    /** Tells the user of a night that leaves money unspent. */
    public void noteShortfall(PlanSearch.Found found, Assessment assessment) {
        if (share == 0) {
            planning.search()
                    .progress()
                    .notice("nothing new is launched or planned; what is in force stays, as far as the budget allows");
        } else {
            planning.noteShortfall(found, assessment);
        }
    }

    private KeyedDeployment inForce() {
        return PreviousPlan.of(planning.search(), campaign.inForce(), Double.POSITIVE_INFINITY)
                .kept();
    }

    private KeyedDeployment withFewerChanges(KeyedDeployment plan, Risk risk) {
        Remainder remainder = campaign.remainder();
        Search search = planning.search();
        return !campaign.hasBegun()
                ? plan
                : search.rules()
                        .withFewerChanges(
                                search,
                                plan,
                                risk,
                                campaign.inForce(),
                                remainder.soFar().certain().score(),
                                remainder::hasJoined);
    }

    private void noteOverspent(double paid) {
        Search search = planning.search();
        search.progress()
                .notice((search.goal().affords(paid)
                                ? "what is paid and promised may already pass the budget"
                                : "the budget is already overspent, by "
                                        + Labels.amount(paid - search.goal().budget()))
                        + ", so nothing new is launched; promises are kept, and other coupons are withdrawn");
    }
}
