package org.feedcap.study.internal.check;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.input.internal.Suggestions;

/** Checks a file as what it holds. Its name's ending counts only where its text leaves that open. */
public final class FileCheck {
    private static final int HEAD_BYTES = 1 << 18;
    private static final Pattern SCRIPT_LINE = Pattern.compile(
            "(?im)^[ \\t]*(?:(?:new|edit|batchedit)[ \\t]+(?:object[ \\t]*=[ \\t]*)?[\"'(\\[]?[a-z_]+\\.\\S"
                    + "|(?:redirect|compile)[ \\t]+[\"'(\\[.\\w@]"
                    + "|set[ \\t]+(?:defaultbasefreq|datapath|voltagebases))");
    private static final Pattern CASE_KEY =
            Pattern.compile("(?im)(?:^|[{,])[ \\t]*\"?(format|site|households|feeder|period|compare)\"?[ \\t]*:");
    private static final Pattern PANDAPOWER = Pattern.compile("\"_class\" *: *\"(pandapowerNet|DataFrame)\"");

    private FileCheck() {}

    /**
     * Checks a case, a feeder, a profile, prices, forecasts or a weather file.
     *
     * @param sets each KEY=VALUE: changes to a case, or the keys that a case would give beside any other file
     * @throws BadInputException if the file could not be used in a study
     */
    public static Findings check(Path file, List<String> sets) {
        return switch (kindOf(file)) {
            case CASE -> CaseCheck.of(file, sets);
            case FEEDER -> FeederCheck.of(file, sets);
            case PROFILE, PRICES, FORECAST ->
                WeatherCheck.isMeantBy(sets)
                        ? WeatherCheck.of(file, sets)
                        : ForecastCheck.of(file, head(file), sets).orElseGet(() -> ProfileCheck.of(file, sets));
            case WEATHER -> WeatherCheck.of(file, sets);
        };
    }

    static FileKind kindOf(Path file) {
        String head = head(file);
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        List<String> caseKeys = CASE_KEY.matcher(head)
                .results()
                .map(key -> key.group(1).toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        // A meter export's preamble may well say "Site:" and "Period:".
        if (caseKeys.contains("households") && caseKeys.size() > 1) {
            return FileKind.CASE;
        }
        if (SCRIPT_LINE.matcher(head).find() || PANDAPOWER.matcher(head).find() || name.endsWith(".dss")) {
            return FileKind.FEEDER;
        }
        if (name.endsWith(".yaml") || name.endsWith(".yml")) {
            return FileKind.CASE;
        }
        if (WeatherCheck.recognises(file)) {
            return FileKind.WEATHER;
        }
        // No series is JSON, so the grid's reader says best what is wrong with it.
        return name.endsWith(".json") ? FileKind.FEEDER : FileKind.PROFILE;
    }

    /** The ASCII of the file's start, which is all that tells kinds apart. Without its zeros, UTF-16 reads alike. */
    private static String head(Path file) {
        if (Files.isDirectory(file)) {
            throw bad(file, "This is a folder.", "Name a file in it.");
        }
        if (!Files.isRegularFile(file)) {
            throw bad(file, Files.exists(file) ? "This is no ordinary file." : "There is no such file.", nearest(file));
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1)
                    .replaceAll("[\\x00\\x80-\\xff]", "");
        } catch (IOException e) {
            throw bad(file, "The file cannot be read.", "Check the file and your rights to it.");
        }
    }

    private static String nearest(Path file) {
        List<String> beside;
        try (Stream<Path> entries = Files.list(file.resolveSibling("."))) {
            beside = entries.map(entry -> String.valueOf(entry.getFileName())).toList();
        } catch (IOException noFolder) {
            return "Its folder does not exist either: check the path.";
        }
        return Suggestions.nearest(String.valueOf(file.getFileName()), beside)
                .map(name -> "Did you mean '" + file.resolveSibling(name) + "'?")
                .orElse("Check the path.");
    }

    private static BadInputException bad(Path file, String cause, String remedy) {
        return new BadInputException(new Problem(file.toString(), 0, cause, remedy));
    }
}
