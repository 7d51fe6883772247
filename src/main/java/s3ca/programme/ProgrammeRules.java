package s3ca.programme;

import org.jspecify.annotations.Nullable;
import s3ca.model.Terms;
import s3ca.model.wording.Wording;
import s3ca.programme.scoring.ProgrammeEngine;
import s3ca.programme.search.TermsPlanner;
import s3ca.search.PhaseJournal;
import s3ca.search.Planner;
import s3ca.search.PreviousPlan;
import s3ca.search.Rules;
import s3ca.simulation.scoring.Engine;

/** A programme: it ends, not every invitation is accepted, some users join unasked, and coupons go first come, first served. */
public final class ProgrammeRules extends TermsRules {
    public ProgrammeRules(Rules paper) {
        super(paper);
    }

    @Override
    public Engine engine() {
        return ProgrammeEngine.INSTANCE;
    }

    @Override
    public Wording wording() {
        return new ProgrammeWording();
    }

    @Override
    public Planner defaultPlanner(PhaseJournal journal, @Nullable PreviousPlan previous) {
        return new TermsPlanner(journal, null, previous);
    }

    /** Those who join unasked can hand out the common coupons. */
    @Override
    public boolean needsSeeds(Terms terms) {
        return terms.couponsForAll() == 0;
    }
}
