package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tutorial's commands as the page prints them. The expected output is what the page shows. */
class TutorialTest {
    private static final String WHOLE_YEAR = "./feedcap run my-case.yaml";

    @TempDir
    Path folder;

    @Test
    void theCommandsPrintAndWriteWhatThePageShows() throws IOException {
        String printed = follow(command -> !command.equals(WHOLE_YEAR));

        assertThat(printed.replaceAll(" +", " ")).contains(linesOf("text"));
        assertThat(Files.readString(folder.resolve("my-case.yaml"))).contains(linesOf("yaml"));
        assertThat(folder.resolve("results/week/report.html")).isNotEmptyFile();
        assertThat(folder.resolve("results/beyond/violations.csv")).content().contains("voltage_rise");
    }

    @Test
    @Tag("slow")
    void theWholeYearRuns() throws IOException {
        follow(command -> !command.contains("--set"));

        assertThat(folder.resolve("results/my-case/report.html")).isNotEmptyFile();
    }

    private String follow(Predicate<String> chosen) throws IOException {
        StringBuilder printed = new StringBuilder();
        for (String command : linesOf("sh").stream().filter(chosen).toList()) {
            // This process cannot change its working folder, so the default output folder is spelt out.
            String[] words = (command.equals(WHOLE_YEAR) ? command + " --out results/my-case" : command).split(" ");
            if (command.startsWith("cp -r ")) {
                copy(Checkout.file(words[2]), folder.resolve(words[3]));
                continue;
            }
            assertThat(words[0]).isEqualTo("./feedcap");
            Runs.Outcome outcome = Runs.feedcap(Stream.of(words)
                    .skip(1)
                    .map(word -> word.matches("(my-|results/).*") ? folder.resolve(word) : word)
                    .toArray());
            assertThat(outcome.status()).as(command + "\n" + outcome.err()).isZero();
            printed.append(outcome.out());
        }
        return printed.toString();
    }

    private static List<String> linesOf(String language) throws IOException {
        return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Checkout.file("docs/tutorial/first-study.md")))
                .results()
                .flatMap(block -> block.group(1).replaceAll("\\\\\\R", "").lines())
                .map(line -> line.replaceAll(" +", " "))
                .toList();
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}
