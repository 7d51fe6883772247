import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs the Python package and the jar as a wheel, so that the build needs no Python. Maven's own packers cannot write the hashes that a wheel lists. */
final class Wheel {
    private Wheel() {}

    /** Takes the project's folder, the folder that holds the jar, the version, and the versions of PySpark that the jar runs on. */
    public static void main(String[] args) throws IOException, NoSuchAlgorithmException {
        Path project = Path.of(args[0]);
        Path build = Path.of(args[1]);
        String name = "s3ca-" + args[2];
        String facts = name + ".dist-info/";
        Map<String, byte[]> files = new LinkedHashMap<>();
        try (Stream<Path> sources = Files.list(project.resolve("src/main/python/s3ca"))) {
            for (Path source : sources.filter(Files::isRegularFile).sorted().toList()) {
                files.put("s3ca/" + source.getFileName(), Files.readAllBytes(source));
            }
        }
        files.put("s3ca/s3ca.jar", Files.readAllBytes(build.resolve("s3ca.jar")));
        files.put(facts + "licenses/LICENSE", Files.readAllBytes(project.resolve("LICENSE")));
        files.put(facts + "licenses/NOTICE", Files.readAllBytes(project.resolve("NOTICE")));
        // PySpark is an extra, as installing it would hide a cluster's own.
        files.put(facts + "METADATA", """
                Metadata-Version: 2.1
                Name: s3ca
                Version: %s
                Summary: Plans referral campaigns from PySpark
                License: Apache-2.0
                Requires-Python: >=3.10
                Provides-Extra: spark
                Requires-Dist: pyspark%s; extra == "spark"
                """.formatted(args[2], args[3]).getBytes(UTF_8));
        files.put(
                facts + "WHEEL",
                "Wheel-Version: 1.0\nGenerator: s3ca\nRoot-Is-Purelib: true\nTag: py3-none-any\n".getBytes(UTF_8));
        files.put(facts + "RECORD", (listed(files) + facts + "RECORD,,\n").getBytes(UTF_8));
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(build.resolve(name + "-py3-none-any.whl")))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
    }

    private static String listed(Map<String, byte[]> files) throws NoSuchAlgorithmException {
        MessageDigest hash = MessageDigest.getInstance("SHA-256");
        StringBuilder lines = new StringBuilder();
        files.forEach((path, bytes) -> lines.append(
                path + ",sha256=" + Base64.getUrlEncoder().withoutPadding().encodeToString(hash.digest(bytes)) + ","
                        + bytes.length + "\n"));
        return lines.toString();
    }
}
