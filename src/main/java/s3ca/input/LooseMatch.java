package s3ca.input;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some ids among known ones, whatever their case and with or without the apostrophe that a spreadsheet puts before text.
 *
 * @param users the numbers of all known ids that are like one of them, rising
 * @param unmatched the positions of those that no known id is like
 */
public record LooseMatch(int[] users, int[] unmatched) implements Serializable {
    /** Takes a pass over the known ids if they are text. */
    public static LooseMatch of(IdList wanted, IdList known) {
        IdList.Builder builder = new IdList.Builder();
        int[] forms = IntStream.range(0, wanted.size())
                .map(at -> builder.add(folded(wanted.text(at))))
                .toArray();
        IdList plain = builder.build();
        Map<String, Integer> byText =
                IntStream.range(0, plain.size()).boxed().collect(Collectors.toMap(plain::text, form -> form));
        BitSet users = new BitSet();
        BitSet matched = new BitSet();
        BiConsumer<Integer, Integer> match = (form, user) -> {
            users.set(user);
            matched.set(form);
        };
        int[] same = known.find(plain);
        IntStream.range(0, same.length)
                .filter(form -> same[form] != IdList.UNKNOWN)
                .forEach(form -> match.accept(form, same[form]));
        for (int user = 0; !known.allNumbers() && user < known.size(); user++) {
            Integer form = known.isText(user) ? byText.get(folded(known.text(user))) : null;
            if (form != null) {
                match.accept(form, user);
            }
        }
        return new LooseMatch(
                users.stream().toArray(),
                IntStream.range(0, forms.length)
                        .filter(at -> !matched.get(forms[at]))
                        .toArray());
    }

    /** By way of upper case, in which letters with two small forms meet. */
    static String folded(String id) {
        String bare = id.length() > 1 && id.charAt(0) == '\'' ? id.substring(1) : id;
        return IdSpelling.usual(bare.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT));
    }
}
