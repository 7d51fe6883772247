package s3ca.sampling;

/** Gets a question answered in all blocks of a set of worlds, wherever they are run. */
@FunctionalInterface
public interface Sampler {
    Tally ask(Arena arena, Worlds worlds, Question question);
}
