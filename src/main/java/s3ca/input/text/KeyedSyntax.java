package s3ca.input.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import s3ca.input.Column;

/** Ways to write a row so that it names its own values. */
public enum KeyedSyntax {
    /** The keys of an object within an object are joined by a dot. */
    JSON_LINES("JSON Lines") {
        @Override
        public boolean opens(String line) {
            return line.matches("(?s)\\{\\s*\".*");
        }

        @Override
        public void parse(String line, BiConsumer<String, Object> cells) throws IOException {
            try (JsonParser json = JSON.createParser(line)) {
                if (json.nextToken() != JsonToken.START_OBJECT) {
                    throw new IOException("not an object");
                }
                parseObject(json, "", cells);
                if (json.nextToken() != null) {
                    throw new IOException("more than one object");
                }
            }
        }
    },

    /** Two ids and a Python dictionary, as {@code write_edgelist} writes them. */
    NETWORKX("NetworkX edge list") {
        @Override
        public boolean opens(String line) {
            return EDGE.matcher(line).matches();
        }

        @Override
        public void parse(String line, BiConsumer<String, Object> cells) throws IOException {
            Matcher edge = EDGE.matcher(line);
            if (!edge.matches()) {
                throw new IOException("not two ids and a dictionary");
            }
            // The character before the dictionary is the delimiter.
            String[] ends =
                    edge.group(1).trim().split(edge.group(2).equals(" ") ? "[ ]+" : Pattern.quote(edge.group(2)), -1);
            if (ends.length != 2) {
                throw new IOException("not two ids and a dictionary; an id may hold the delimiter");
            }
            cells.accept("source", ends[0]);
            cells.accept("target", ends[1]);
            for (Matcher entry = ENTRY.matcher(edge.group(3)); entry.find(); ) {
                String key = entry.group(1);
                String text = entry.group(2);
                // An attribute must not take the place of an end.
                if (!Column.SRC.isCalled(key) && !Column.DST.isCalled(key)) {
                    cells.accept(key, text == null ? entry.group(3) : text);
                }
            }
        }
    };

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();
    private static final Pattern EDGE = Pattern.compile("([^{}]+)([ \t,;|])\\{(|'.*)\\}");
    private static final Pattern ENTRY = Pattern.compile("'([^']*)': (?:np\\.\\w+\\()?(?:'([^']*)'|([^,)]*))");

    private final String title;

    KeyedSyntax(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** Whether a file whose first row is this line is written so. */
    public abstract boolean opens(String line);

    /** Hands over each key with its value: a String, a Long, a Double or an empty List that stands for any. */
    public abstract void parse(String line, BiConsumer<String, Object> cells) throws IOException;

    private static void parseObject(JsonParser json, String prefix, BiConsumer<String, Object> cells)
            throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + json.currentName();
            switch (json.nextToken()) {
                case START_OBJECT -> parseObject(json, key + ".", cells);
                case START_ARRAY -> {
                    json.skipChildren();
                    cells.accept(key, List.of());
                }
                case VALUE_NULL -> cells.accept(key, "");
                case VALUE_NUMBER_FLOAT -> cells.accept(key, json.getDoubleValue());
                case VALUE_NUMBER_INT ->
                    cells.accept(key, json.getTextLength() < 19 ? (Object) json.getLongValue() : json.getText());
                default -> cells.accept(key, json.getText());
            }
        }
    }
}
