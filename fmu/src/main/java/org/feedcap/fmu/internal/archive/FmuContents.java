package org.feedcap.fmu.internal.archive;

import java.util.List;
import org.feedcap.fmu.internal.runtime.ModelDefinition;

/**
 * What makes one FMU differ from another.
 *
 * @param name the model's name, for people
 * @param summary one sentence
 * @param remarks paragraphs for the page inside the FMU
 */
public record FmuContents(String name, String summary, List<String> remarks, ModelDefinition definition) {
    /** The name of the binary, which FMI wants to be a C identifier. */
    public String modelIdentifier() {
        return "feedcap_" + name.replaceAll("[^A-Za-z0-9]", "_");
    }
}
