package s3ca.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes the files that "a.csv 1,2|2,3 & b.csv 3,4" stands for: each a name and a text, with bars for line ends. */
public final class PartFiles {
    private PartFiles() {}

    public static Path inFolder(Path folder, String parts) throws IOException {
        for (String part : parts.split(" & ")) {
            Path file = folder.resolve(name(part));
            Files.createDirectories(file.getParent());
            Files.writeString(file, text(part));
        }
        return folder;
    }

    public static Path inZip(Path zip, String parts) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String part : Stream.of(parts.split(" & ")).sorted().toList()) {
                out.putNextEntry(new ZipEntry(name(part)));
                out.write(text(part).getBytes(StandardCharsets.UTF_8));
            }
        }
        return zip;
    }

    private static String name(String part) {
        return part.substring(0, part.indexOf(' '));
    }

    private static String text(String part) {
        return part.substring(part.indexOf(' ') + 1).replace('|', '\n') + "\n";
    }
}
