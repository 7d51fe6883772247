package s3ca.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import s3ca.input.IdList;
import s3ca.input.IdSpelling;
import s3ca.spark.Degrees;

/**
 * What stands out among the users of a graph.
 *
 * @param hubs those who can refer the most, from the largest
 * @param senders those who can refer someone
 * @param receivers those who can be referred
 * @param relays how many can do both
 * @param strays the ids that are text, if they are a few among many numbers
 * @param twins some ids that are also there with other accent marks, or as an address in another case
 */
public record UserProfile(
        List<UserProfile.Hub> hubs, Side senders, Side receivers, long relays, List<String> strays, List<String> twins)
        implements Serializable {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");
    private static final int SHOWN = 3;
    private static final int NUMBERS_FOR_EACH_STRAY = 3;

    /** A user, with the edges out of them and into them. */
    public record Hub(String id, int out, int in) implements Serializable {}

    /**
     * The users at one end of the edges.
     *
     * @param span how many users there are up to the last of these, by rising id
     */
    public record Side(int count, int span) implements Serializable {
        static Side of(int[] degrees) {
            int count = 0;
            int span = 0;
            for (int user = 0; user < degrees.length; user++) {
                if (degrees[user] > 0) {
                    count++;
                    span = user + 1;
                }
            }
            return new Side(count, span);
        }
    }

    static UserProfile of(IdList ids, Degrees degrees) {
        List<Hub> hubs = new ArrayList<>();

        long relays = 0;
        for (int user = 0; user < ids.size(); user++) {
            int out = degrees.out()[user];

            relays += out > 0 && degrees.in()[user] > 0 ? 1 : 0;
            if (out > (hubs.size() < SHOWN ? 0 : hubs.get(SHOWN - 1).out())) {
                hubs.add(new Hub(ids.text(user), out, degrees.in()[user]));
                hubs.sort(Comparator.comparingInt(hub -> -hub.out()));
                hubs.subList(Math.min(SHOWN, hubs.size()), hubs.size()).clear();
            }
        }
        List<String> texts = texts(ids)
                .filter(INTEGER.asMatchPredicate().negate())
                .limit(SHOWN + 1)
                .toList();
        boolean few = texts.size() <= SHOWN && ids.size() > NUMBERS_FOR_EACH_STRAY * texts.size();
        return new UserProfile(
                hubs, Side.of(degrees.out()), Side.of(degrees.in()), relays, few ? texts : List.of(), twins(ids));
    }

    /** Case counts only outside addresses: ids in base 64 may well differ by it alone. */
    private static List<String> twins(IdList ids) {
        Set<String> plainer = new HashSet<>();
        texts(ids).filter(UserProfile::mayHaveTwin).forEach(id -> {
            String plain = IdSpelling.usual(id.contains("@") ? id.toLowerCase(Locale.ROOT) : id);
            if (!plain.equals(id)) {
                plainer.add(plain);
            }
        });
        return plainer.isEmpty()
                ? List.of()
                : texts(ids).filter(plainer::contains).limit(SHOWN).toList();
    }

    private static boolean mayHaveTwin(String id) {
        for (int at = 0; at < id.length(); at++) {
            if (id.charAt(at) > Byte.MAX_VALUE || Character.isUpperCase(id.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    private static Stream<String> texts(IdList ids) {
        return IntStream.range(0, ids.allNumbers() ? 0 : ids.size())
                .filter(ids::isText)
                .mapToObj(ids::text);
    }
}
