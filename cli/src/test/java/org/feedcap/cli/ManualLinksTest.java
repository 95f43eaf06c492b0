package org.feedcap.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Anchors are formed from headings as GitHub forms them. */
class ManualLinksTest {
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:)([^)\\s]+)\\)");
    private static final Pattern CLASS_NAME = Pattern.compile("`([A-Z][a-z]\\w*)[`.]");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    @Test
    void everyRelativeLinkAndAnchorResolves() throws IOException {
        List<Path> pages = new ArrayList<>(manual());
        pages.addAll(List.of(Checkout.file("README.md"), Checkout.file("THIRD-PARTY-NOTICES.md")));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            brokenLinks(page).forEach(link -> broken.add(page.getFileName() + ": " + link));
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theIndexListsEveryPage() throws IOException {
        Path index = Checkout.file("docs/README.md");
        List<Path> listed =
                find(LINK, index).stream().map(index::resolveSibling).toList();

        assertThat(manual())
                .filteredOn(page -> !page.equals(index))
                .isNotEmpty()
                .isSubsetOf(listed);
    }

    @Test
    void everyClassThatTheDevelopmentPagesNameExists() throws IOException {
        List<String> files = new ArrayList<>();
        try (Stream<Path> modules = Files.list(Checkout.file(""))) {
            for (Path source : modules.map(module -> module.resolve("src"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> all = Files.walk(source)) {
                    all.forEach(file -> files.add(file.getFileName().toString()));
                }
            }
        }
        for (String page : List.of("development/architecture", "development/changes", "method/validation")) {
            assertThat(find(CLASS_NAME, Checkout.file("docs/" + page + ".md")))
                    .isNotEmpty()
                    .filteredOn(name -> !files.contains(name + ".java"))
                    .as(page)
                    .isEmpty();
        }
    }

    @Test
    void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(
                folder.resolve("a.md"),
                """
                # Bühler's `summary.json`
                [1](#bühlers-summaryjson) [2](a.md#comment) [3](b.md) [4](https://example.org)
                ```sh
                # comment
                ```
                """);

        assertThat(brokenLinks(page)).containsExactly("a.md#comment", "b.md");
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : find(LINK, page)) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
                broken.add(link);
            }
        }
        return broken;
    }

    private static List<String> anchors(Path page) throws IOException {
        return find(HEADING, page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> find(Pattern pattern, Path page) throws IOException {
        String withoutCode = Files.readString(page).replaceAll("(?s)```.*?```", "");
        return pattern.matcher(withoutCode)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    private static List<Path> manual() throws IOException {
        try (Stream<Path> files = Files.walk(Checkout.file("docs"))) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }
}
