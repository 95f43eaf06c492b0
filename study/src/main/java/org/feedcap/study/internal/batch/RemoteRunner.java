package org.feedcap.study.internal.batch;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.report.internal.files.ResultFolder;
import org.feedcap.scenario.internal.reader.CaseReader;
import org.feedcap.simulation.internal.results.InputFile;
import org.feedcap.study.internal.run.Progress;
import org.feedcap.study.internal.run.RunOptions;
import org.feedcap.study.internal.run.Study;

/**
 * Runs a case away from its files. They are laid out under a temporary root as on the machine that started the batch,
 * so that relative paths hold. Absolute paths in them get the root put in front, and lose it again in the results.
 */
final class RemoteRunner {
    private static final String BEFORE_A_PATH = "(?<=^|[\\s'\"=(\\[{,])";
    private static final Pattern IN_HOME = Pattern.compile(BEFORE_A_PATH + "~/");
    private static final Pattern HASH = Pattern.compile("\\b[0-9a-f]{8,64}\\b");

    private final Path root;
    private final Pattern absolute;

    /** For each file that had to be changed, the hash of the original by that of the copy. */
    private final TreeMap<String, String> originalHashes = new TreeMap<>();

    private RemoteRunner(Path root, ZipFile inputArchive) {
        this.root = root;
        String topFolders = inputArchive.stream()
                .map(entry -> Pattern.quote(bytewise(entry.getName().split("/")[0])))
                .distinct()
                .collect(Collectors.joining("|"));
        absolute = Pattern.compile(BEFORE_A_PATH + "(?=/(?:" + topFolders + ")/)");
    }

    /** The archive's comment is the home folder, which a case may call {@code ~}. */
    static void pack(List<Path> inputs, Path inputArchive) throws IOException {
        Map<String, Path> byName = new LinkedHashMap<>();
        inputs.forEach(file -> byName.put(name(file.normalize().toString()), file));
        Archives.write(
                inputArchive,
                byName.keySet(),
                name(System.getProperty("user.home")),
                name -> Files.readAllBytes(Objects.requireNonNull(byName.get(name))));
    }

    /** An absolute path of any system as a relative one. */
    private static String name(String path) {
        return path.replace('\\', '/').replaceFirst("^([A-Za-z]):", "$1").replaceFirst("^/+", "");
    }

    static WorkerReply run(WorkerRequest request, int threads) throws IOException {
        try (TemporaryFolder inputs = TemporaryFolder.create("feedcap-batch");
                TemporaryFolder results = TemporaryFolder.create("feedcap-batch");
                ZipFile inputArchive = new ZipFile(request.inputArchive())) {
            RemoteRunner runner = new RemoteRunner(inputs.path(), inputArchive);
            runner.unpack(inputArchive, name(request.file()));
            try {
                runner.study(request, results.path(), threads);
            } catch (BadInputException e) {
                return new WorkerReply(
                        CaseStatus.BAD_INPUT, WorkerReply.of(e).text().replace(runner.root.toString(), ""));
            }
            Archives.write(
                    Path.of(request.target()),
                    ResultFolder.published(results.path()),
                    "",
                    name -> runner.withOriginalPaths(results.path().resolve(name)));
            return WorkerReply.DONE;
        }
    }

    private void unpack(ZipFile inputArchive, String caseName) throws IOException {
        String prefix = Matcher.quoteReplacement(bytewise(root.toString()));
        String home = Matcher.quoteReplacement(bytewise("/" + inputArchive.getComment() + "/"));
        for (ZipEntry entry : Collections.list(inputArchive.entries())) {
            byte[] original = inputArchive.getInputStream(entry).readAllBytes();
            String text = new String(original, StandardCharsets.ISO_8859_1);
            if (text.indexOf('\0') < 0 && text.indexOf('/') >= 0) {
                text = absolute.matcher(text).replaceAll(prefix);
            }
            if (entry.getName().equals(caseName)) {
                text = IN_HOME.matcher(text).replaceAll(prefix + home);
            }
            byte[] copy = text.getBytes(StandardCharsets.ISO_8859_1);
            if (copy.length != original.length) {
                originalHashes.put(RunManifest.sha256(copy), RunManifest.sha256(original));
            }
            Path file = root.resolve(Archives.checkedName(entry));
            Files.createDirectories(file.resolveSibling(""));
            Files.write(file, copy);
        }
    }

    private void study(WorkerRequest request, Path out, int threads) {
        Path file = root.resolve(name(request.file()));
        List<String> sets = request.sets().stream()
                .map(set -> absolute.matcher(set).replaceAll(Matcher.quoteReplacement(root.toString())))
                .toList();
        RunOptions options = new RunOptions(out, false, threads, request.sets());
        for (InputFile input :
                Study.run(CaseReader.read(file, sets), options, Progress.NONE).inputs()) {
            Path read = file.resolveSibling(input.path()).normalize();
            // A worker's own file of that name may be anything.
            if (!read.startsWith(root)) {
                throw new BadInputException(new Problem(
                        request.file(),
                        0,
                        "The path " + read + " cannot be redirected to the copy that travels with the job.",
                        "Write it relative to the file that names it."));
            }
        }
    }

    private byte[] withOriginalPaths(Path result) throws IOException {
        String text = Files.readString(result, StandardCharsets.ISO_8859_1).replace(bytewise(root.toString()), "");
        return HASH.matcher(text).replaceAll(hash -> original(hash.group())).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A page may show only the start of a hash. */
    private String original(String hash) {
        Map.Entry<String, String> changed = originalHashes.ceilingEntry(hash);
        return changed != null && changed.getKey().startsWith(hash)
                ? changed.getValue().substring(0, hash.length())
                : hash;
    }

    /** Files are edited as one character to a byte, which keeps whatever encoding they have. */
    private static String bytewise(String text) {
        return new String(text.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
    }
}
