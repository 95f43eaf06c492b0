package org.feedcap.study.internal.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.dss.internal.pandapower.TranslatedNet;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;

/** A pandapower grid that has been written as an OpenDSS script, and what was assumed or left out. */
public record ConvertedGrid(Path master, List<String> notes) {
    /**
     * Writes the script, and the buses' coordinates if there are any.
     *
     * @param replace whether a file with other content may be replaced
     * @throws BadInputException if the grid cannot be translated, or a file is in the way
     */
    public static ConvertedGrid write(Path grid, Path folder, boolean replace) {
        if (!Files.isRegularFile(grid) || !TranslatedNet.isMeantBy(grid)) {
            throw bad(
                    grid,
                    Files.exists(grid) ? "This is no pandapower JSON file." : "There is no such file.",
                    "Name the file that pandapower's to_json wrote.");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw bad(folder, "This is no folder.", "Name a folder with --out.");
        }
        TranslatedNet net = TranslatedNet.of(grid);
        Path master = folder.resolve(TranslatedNet.MASTER);
        Map<Path, String> texts = new LinkedHashMap<>(Map.of(master, String.join("\n", net.script()) + "\n"));
        if (!net.points().isEmpty()) {
            texts.put(folder.resolve(TranslatedNet.COORDINATES), String.join("\n", net.coordinates()) + "\n");
        }
        try {
            for (Map.Entry<Path, String> text : texts.entrySet()) {
                if (!replace && Files.exists(text.getKey()) && !holds(text.getKey(), text.getValue())) {
                    throw bad(
                            text.getKey(),
                            "This file exists already.",
                            "Name another folder with --out, or replace the file with --force.");
                }
            }
            Files.createDirectories(folder);
            for (Map.Entry<Path, String> text : texts.entrySet()) {
                Files.writeString(text.getKey(), text.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ConvertedGrid(master, net.notes());
    }

    private static boolean holds(Path file, String text) throws IOException {
        return Files.isRegularFile(file)
                && Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8));
    }

    private static BadInputException bad(Path file, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause, remedy));
    }
}
