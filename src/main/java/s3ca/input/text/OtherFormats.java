package s3ca.input.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import s3ca.model.BadInputException;

/** Formats that are known by their first bytes and not read, so that a refusal can name them. */
public final class OtherFormats {
    static final int BYTES = 8192;
    public static final String JSON_DOCUMENT =
            "is a JSON document; of JSON, only JSON Lines is read, with a whole object on each line for each row";

    private static final String EXPORT = "; export it as CSV or Parquet";
    private static final String AS_EDGES = "; export its edges as CSV, with the columns src and dst";
    private static final String UNPACK = "; unpack it first";

    private record Signature(Pattern pattern, String what) {
        Signature(String pattern, String what) {
            this(Pattern.compile(pattern, Pattern.DOTALL), what);
        }
    }

    private static final List<Signature> BINARY = List.of(
            new Signature("\\A.{257}ustar[ \\x00]", "is a tar archive" + UNPACK),
            new Signature(
                    "\\A(7z\\xbc\\xaf|Rar!\\x1a|PK\\x03\\x04|\\x1f\\x8b|\\x1f\\x9d|\\x04\"M\\x18|\\xff\\x06\\x00\\x00sNaPpY)",
                    "is an archive of a kind that is not read, or one inside another" + UNPACK),
            new Signature(
                    "\\APAR1\\x15",
                    "is Parquet, inside an archive or among files of text; give it a folder of its own"),
            new Signature(
                    "\\A\\xd0\\xcf\\x11\\xe0",
                    "is an old or encrypted Excel file; save it as .xlsx without a password"),
            new Signature("\\AORC[^\\p{Print}]", "is ORC; name its table as table:NAME, or export it as Parquet"),
            new Signature("\\AObj\\x01", "is Avro; name its table as table:NAME, or export it as Parquet"),
            new Signature("\\A(ARROW1\\x00|FEA1\\x00)", "is an Arrow or Feather file" + EXPORT),
            new Signature("\\A(SQLite format 3\\x00|.{8}DUCK.\\x00)", "is a database" + EXPORT),
            new Signature("\\A(\\x93NUMPY|\\x80[\\x02-\\x05])", "is a NumPy array or a Python pickle" + EXPORT),
            new Signature("\\A(\\x89HDF|MATLAB \\d)", "is an HDF5 or MATLAB file" + EXPORT),
            new Signature("\\A%PDF-", "is a PDF" + EXPORT));

    private static final List<Signature> TEXT = List.of(
            new Signature(
                    "\\Aversion https://(git-lfs|hawser)\\.",
                    "is a Git LFS pointer, and not the data; fetch that with git lfs pull"),
            new Signature(
                    "\\A[./]*(\\.git)?/annex/objects/",
                    "is a git-annex pointer, and not the data; fetch that with git annex get"),
            new Signature(
                    "(?m)^outs:\\s+- (md5|hash|path): ",
                    "is a DVC pointer, and not the data; fetch that with dvc pull"),
            new Signature(
                    "(?i)\\A\\s*(http/[\\d.]+ |error:? ?|[45]\\d\\d:? )*(not found|forbidden|unauthorized|access denied|bad request|bad gateway|too many requests|internal server error|service unavailable)[.!]?\\s*(\\z|\\r?\\n[\\w-]+: )",
                    "is a server's error message, and not the data; download it again"),
            new Signature("(?i)\\A\\s*(<[?!][^<]*+)*+<graphml", "is GraphML" + AS_EDGES),
            new Signature("(?i)\\A\\s*(<[?!][^<]*+)*+<gexf", "is GEXF" + AS_EDGES),
            new Signature(
                    "(?i)\\A\\s*(<[?!][^<]*+)*<(!doctype html|html|head|body)[\\s>]",
                    "is a web page, and not the data; download the file itself"),
            new Signature("\\A\\s*(<\\?xml|<!|<[A-Za-z][\\w:-]*[\\s>].*(</\\w+>|/>))", "is XML" + EXPORT),
            new Signature(
                    "\\A\\s*(\\[\\s*+[\\[{\"\\]]|[\\[{]\\s*[\\r\\n]|\\[[-\\d\\s,.]*+(\\]\\s*[\\r\\n]|\\]?\\z))",
                    JSON_DOCUMENT),
            new Signature("\\A\\s*\\{(?=[^\\r\\n]*\"(nodes|links|edges)\": ?\\[)[^\\r\\n]{8000}", JSON_DOCUMENT),
            new Signature("(?m)^\\s*graph\\s*\\[\\s", "is GML" + AS_EDGES),
            new Signature(
                    "(?im)^\\*(vertices|network|nodes?|tie|edges|arcs)\\s",
                    "is a Pajek network, or one like it" + AS_EDGES),
            new Signature(
                    "(?im)^\\s*(strict\\s+)?(di)?graph(\\s+(\\w+|\"[^\"]*\"))?\\s*\\{",
                    "is a Graphviz DOT file" + AS_EDGES),
            new Signature("(?m)\\A(?:c\\b[^\\r\\n]*+|\\s++)*+p [a-z]+ \\d+ \\d+\\s*$", "is a DIMACS graph" + AS_EDGES),
            new Signature("(?i)\\A\\s*dl[\\s,]+(n|nr|nm)\\s*=", "is a UCINET DL file" + AS_EDGES),
            new Signature("(?i)\\A\\s*(nodedef>|edgedef>)", "is a GDF file" + AS_EDGES),
            new Signature(
                    "(?im)^[#%@\\[] ?(nodes|vertices)[\\]:]?\\s*\\n\\w.*?^[#%@\\[] ?(edges|arcs|links)[\\]:]?\\s*$",
                    "has a section of nodes before its edges" + AS_EDGES),
            new Signature("(?m)^LEDA\\.GRAPH", "is a LEDA graph" + AS_EDGES),
            new Signature(
                    "\\A(?:\\d++(?: [^\\d\\s][^\\r\\n]*+)?\\r?\\n)++#\\r?\\n\\d+ \\d",
                    "is in the Trivial Graph Format" + AS_EDGES),
            new Signature(
                    "(?im)^(insert into \\S+ (\\(|values)|create table \\S+ ?\\(|(create|merge) \\(\\w*[:)])",
                    "is a script of SQL or Cypher" + EXPORT));

    private OtherFormats() {}

    /** Refuses these first bytes of a stream, as they are. */
    static void refuseBinary(String name, byte[] head) {
        refuse(name, new String(head, StandardCharsets.ISO_8859_1), BINARY);
    }

    /** Refuses these first bytes of UTF-8 or a code page. */
    static void refuseText(String name, byte[] head) {
        refuse(name, new String(head, StandardCharsets.ISO_8859_1).replaceFirst("\\A\u00ef\u00bb\u00bf", ""), TEXT);
    }

    private static void refuse(String name, String head, List<Signature> signatures) {
        for (Signature signature : signatures) {
            BadInputException.require(!signature.pattern().matcher(head).find(), name + ": " + signature.what());
        }
    }
}
