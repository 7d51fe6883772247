package s3ca.run.result;

import java.util.List;
import s3ca.model.Score;
import s3ca.model.wording.Wording;
import s3ca.run.load.PublishedTerms;
import s3ca.store.JsonObject;

/**
 * The terms that a result holds under, and the others that were tried.
 *
 * @param couponCost that of the offer; NaN if users keep their own
 * @param assumed the columns of a programme for which no value was given
 * @param alternatives empty if there was no choice
 */
public record ChosenTerms(
        PublishedTerms terms,
        Wording wording,
        double couponCost,
        List<String> assumed,
        List<Alternative> alternatives) {
    /**
     * The best plan under some terms.
     *
     * @param score in the worlds that chose between the alternatives; if the terms do not fit the budget, that of the terms alone
     * @param invited the seeds and the customers
     */
    public record Alternative(PublishedTerms terms, boolean fits, Score score, int invited) {}

    JsonObject json() {
        JsonObject json = new JsonObject().with("terms", terms.json().with("assumed", assumed));
        return alternatives.isEmpty()
                ? json
                : json.withEach(
                        "alternatives",
                        alternatives,
                        one -> one.terms()
                                .json()
                                .with("chosen", one.terms().equals(terms))
                                .with("fits", one.fits())
                                .withAll(SummaryJson.score(one.score()))
                                .with("profit", one.score().net(1))
                                .with("invited", one.invited()));
    }
}
