package s3ca.run;

import s3ca.campaign.books.BookRules;
import s3ca.learn.check.ModelCheck;
import s3ca.model.Goal;
import s3ca.model.Progress;
import s3ca.model.Terms;
import s3ca.paper.PaperBooks;
import s3ca.paper.PaperRules;
import s3ca.programme.ProgrammeBooks;
import s3ca.programme.ProgrammeRules;
import s3ca.programme.TermsRules;
import s3ca.search.PartitionedGraph;
import s3ca.search.Rules;
import s3ca.search.Sampling;
import s3ca.search.Search;
import s3ca.search.SearchClock;

/** The one place that chooses between the paper's problem and a programme. */
public final class RulesChoice {
    private RulesChoice() {}

    public static Rules of(Terms terms) {
        Rules paper = new PaperRules();
        return terms.isProgramme()
                ? new ProgrammeRules(paper)
                : terms.publishesLimits() ? new TermsRules(paper) : paper;
    }

    public static BookRules books(Terms terms) {
        return terms.isProgramme() ? new ProgrammeBooks() : new PaperBooks();
    }

    /** The part of a model's check that bears on a plan. The backtest plays programmes, and says nothing of other campaigns. */
    public static ModelCheck check(Terms terms, ModelCheck all) {
        return terms.isProgramme() ? all : all.withoutBacktest();
    }

    /** A search under the rules that a graph's terms call for. */
    public static Search search(
            Goal goal, PartitionedGraph graph, Sampling sampling, SearchClock clock, Progress progress) {
        return new Search(goal, graph, of(graph.totals().terms()), sampling, clock, progress);
    }
}
