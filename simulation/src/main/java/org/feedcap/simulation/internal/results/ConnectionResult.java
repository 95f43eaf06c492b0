package org.feedcap.simulation.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.feedcap.scenario.internal.model.HostingSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * The answers to some requests, each on top of those accepted before it.
 *
 * @param generatedInput those of the warnings that say which input is generated
 * @param check null unless the reduced engine solved the period
 */
public record ConnectionResult(
        String caseName,
        Scenario scenario,
        List<String> sets,
        List<InputFile> inputs,
        List<String> warnings,
        List<String> generatedInput,
        List<Qualification> qualifications,
        @Nullable EngineAgreement check,
        List<ConnectionAnswer> answers,
        Path folder) {

    /** The name of an answer's page, by its place in the list. */
    public static String page(int index) {
        return "request-" + (index + 1) + ".html";
    }

    public boolean nameplate() {
        return Objects.requireNonNull(scenario.hosting()).basis() == HostingSpec.Basis.NAMEPLATE;
    }
}
