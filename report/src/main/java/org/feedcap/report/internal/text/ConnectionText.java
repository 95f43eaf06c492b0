package org.feedcap.report.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.feedcap.simulation.internal.results.ConnectionAnswer;
import org.feedcap.simulation.internal.results.ConnectionResult;
import org.feedcap.simulation.internal.results.ConnectionSentences;
import org.feedcap.simulation.internal.results.ResultSentences;

/** What {@code connect} prints: each answer with its reason, and where its page is. */
public final class ConnectionText {
    private ConnectionText() {}

    public static void print(ConnectionResult result, PrintWriter out) {
        for (int index = 0; index < result.answers().size(); index++) {
            ConnectionAnswer answer = result.answers().get(index);
            List<String> lines = new ArrayList<>();
            String id = answer.request().id();
            lines.add((id.isEmpty() ? "" : id + ": ") + ConnectionSentences.verdict(answer));
            lines.add("  " + ConnectionSentences.reason(answer));
            lines.add("  " + ConnectionSentences.headroom(answer));
            lines.add("  Assessed: " + ConnectionSentences.plant(answer.plant()) + ".");
            if (answer.accepted()) {
                ConnectionSentences.curtailment(answer.plant()).ifPresent(sentence -> lines.add("  " + sentence));
            }
            if (!answer.conditions().isEmpty()) {
                lines.add("  It fits under any one of these conditions:");
            }
            answer.conditions().forEach(condition -> lines.add("  - " + ConnectionSentences.condition(condition)));
            ConnectionSentences.insufficient(answer).ifPresent(sentence -> lines.add("  " + sentence));
            lines.add("  Page: " + result.folder().resolve(ConnectionResult.page(index)));
            lines.forEach(line -> out.println(TextTable.printable(line)));
            out.println();
        }
        if (result.nameplate()) {
            out.println(ResultSentences.NAMEPLATE);
        }
        if (result.answers().size() > 1) {
            out.println(
                    result.answers().stream().filter(ConnectionAnswer::accepted).count() + " of "
                            + result.answers().size() + " requests are accepted. Table: "
                            + result.folder().resolve("requests.csv"));
        }
    }
}
