package org.feedcap.study.internal.batch;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The zip files in which inputs and results travel. */
final class Archives {
    private Archives() {}

    @FunctionalInterface
    interface Content {
        byte[] of(String name) throws IOException;
    }

    static void write(Path archive, Collection<String> names, String comment, Content content) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(archive)))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.setComment(comment);
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(content.of(name));
            }
        }
    }

    /** Refuses a name that leads out of the folder that it is unpacked in. */
    static String checkedName(ZipEntry entry) throws IOException {
        Path path = Path.of(entry.getName()).normalize();
        if (path.getRoot() != null || path.startsWith("..")) {
            throw new IOException("the archive holds a file outside its folder: " + entry.getName());
        }
        return entry.getName();
    }
}
