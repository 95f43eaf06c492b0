package org.feedcap.report.internal.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes JSON trees. Jackson's mapper would do the same, but starting it takes a tenth of a short run. */
public final class JsonFiles {
    private JsonFiles() {}

    public static void write(JsonNode tree, Path file) throws IOException {
        Files.writeString(file, indented(tree));
    }

    public static String indented(JsonNode tree) throws IOException {
        DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
        Separators separators = Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("");
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text);
                var tokens = tree.traverse()) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(separators)
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter));
            tokens.nextToken();
            json.copyCurrentStructure(tokens);
        }
        return text + "\n";
    }
}
