package org.feedcap.report.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.TemporaryFolder;

/**
 * The folder that one run writes to. Files are drafted in a hidden folder inside it, and one rename marks them as
 * complete. Only then are they moved over the earlier results; if that is cut short, the next run finishes the move.
 */
public final class ResultFolder implements AutoCloseable {
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";

    private static final String OWN = ".feedcap";
    private static final String WRITTEN = "written.txt";

    /** A process loses its lock on a file when it closes any channel to it, so it must not even try twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path draft;
    private final Path complete;
    private final Path written;
    private final FileChannel lock;

    private ResultFolder(Path folder) throws IOException {
        this.folder = folder;
        Path own = Files.createDirectories(folder.resolve(OWN));
        draft = own.resolve("draft");
        complete = own.resolve("complete");
        written = own.resolve(WRITTEN);
        lock = FileChannel.open(own.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** Makes the folder and takes it for this run. The system frees it when the process ends, however it ends. */
    public static ResultFolder open(Path folder) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(new Problem(
                    folder.toString(),
                    0,
                    "The place for the results is a file, not a folder.",
                    "Name another folder with --out."));
        }
        try {
            Path real = Files.createDirectories(folder).toRealPath();
            if (!HELD.add(real)) {
                throw busy();
            }
            try {
                return new ResultFolder(real).take();
            } catch (IOException | RuntimeException e) {
                HELD.remove(real);
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Could not write results to " + folder, e);
        }
    }

    private ResultFolder take() throws IOException {
        try {
            if (lock.tryLock() == null) {
                throw busy();
            }
            moveIntoPlace();
            TemporaryFolder.deleteTree(draft);
            Files.createDirectory(draft);
            return this;
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    private static IOException busy() {
        return new IOException("another run is writing there; wait for it, or name another folder with --out");
    }

    /** A place for FeedCap's bookkeeping, out of the user's sight. */
    public static Path ownFile(Path folder, String name) {
        return folder.resolve(OWN).resolve(name);
    }

    /** The names of the files that the last run published there. */
    public static List<String> published(Path folder) throws IOException {
        return Files.readAllLines(ownFile(folder, WRITTEN));
    }

    /** Where to write the file of this name until it is published. */
    public Path draft(String name) {
        Path file = draft.resolve(name);
        try {
            Files.createDirectories(file.resolveSibling(""));
            return file;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Replaces the earlier results by the drafts. Files that FeedCap did not write are left alone. */
    public void publish() {
        try {
            List<String> names = names(draft);
            for (String name : names) {
                try (FileChannel file = FileChannel.open(draft.resolve(name), StandardOpenOption.WRITE)) {
                    file.force(true);
                }
                requireReplaceable(folder.resolve(name));
            }
            Files.write(draft.resolve(written.getFileName()), names);
            Files.move(draft, complete, StandardCopyOption.ATOMIC_MOVE);
            moveIntoPlace();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Found now, an obstacle costs this run; found halfway through the move, it would cost the earlier results. */
    private static void requireReplaceable(Path target) throws IOException {
        Files.createDirectories(target.resolveSibling(""));
        if (Files.isDirectory(target)) {
            throw new IOException(target + " is a folder");
        }
        if (Files.exists(target) && Files.isWritable(target)) {
            // On Windows this fails while a spreadsheet has the file open.
            FileChannel.open(target, StandardOpenOption.WRITE).close();
        }
    }

    private void moveIntoPlace() throws IOException {
        Path list = complete.resolve(written.getFileName());
        if (Files.exists(list)) {
            List<String> names = Files.readAllLines(list);
            List<String> before = Files.exists(written) ? Files.readAllLines(written) : List.of();
            for (String name : before) {
                Path outdated = folder.resolve(name).normalize();
                if (!names.contains(name) && outdated.startsWith(folder)) {
                    Files.deleteIfExists(outdated);
                }
            }
            for (String name : names) {
                if (Files.exists(complete.resolve(name))) {
                    Files.move(complete.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                }
            }
            Files.move(list, written, StandardCopyOption.ATOMIC_MOVE);
        }
        TemporaryFolder.deleteTree(complete);
    }

    /** The summary comes last, so that whoever sees the new one finds the other files new too. */
    private static List<String> names(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file)
                            .toString()
                            .replace(root.getFileSystem().getSeparator(), "/"))
                    .sorted(Comparator.comparing((String name) -> name.equals(SUMMARY))
                            .thenComparing(name -> name))
                    .toList();
        }
    }

    public UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("Could not write results to " + folder, cause);
    }

    @Override
    public void close() {
        try (lock) {
            TemporaryFolder.deleteTree(draft);
        } catch (IOException e) {
            throw failure(e);
        } finally {
            HELD.remove(folder);
        }
    }
}
