package org.feedcap.fmu.internal.archive;

import java.util.List;
import java.util.stream.Collectors;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.fmu.internal.runtime.Variable.Role;
import org.feedcap.fmu.internal.runtime.Variable.Type;
import org.feedcap.input.internal.NumberText;

/** The page inside an FMU, for someone who has the file and nothing else of FeedCap. */
final class FmuPage {
    /** Beside the page, where FMI wants it. */
    static final String LICENCES = "licenses/license.txt";

    private static final String STYLE = "body{font:15px/1.5 system-ui,sans-serif;max-width:62rem;margin:2rem auto;"
            + "padding:0 1rem}table{border-collapse:collapse;width:100%}th,td{text-align:left;vertical-align:top;"
            + "padding:.25rem .75rem .25rem 0;border-bottom:1px solid #ddd}td:not(:last-child){white-space:nowrap}"
            + "td:first-child{font-family:monospace;width:15rem}td:last-child{width:50%}";

    /** Bounds beyond this only keep the arithmetic finite, and would clutter the page. */
    private static final double WORTH_SHOWING = 1e9;

    private FmuPage() {}

    static byte[] write(FmuContents contents, FmiVersion version) {
        XmlElement html = XmlElement.root("html").with("lang", "en");
        XmlElement head = html.add("head");
        head.add("title").text("FeedCap FMU: " + contents.name());
        head.add("style").text(STYLE);
        XmlElement body = html.add("body");
        body.add("h1").text("FeedCap FMU: " + contents.name());
        body.add("p").text(contents.summary());
        contents.remarks().forEach(remark -> body.add("p").text(remark));
        String platforms = Platform.built().stream().map(Platform::label).collect(Collectors.joining(", "));
        body.add("p")
                .text("FMI " + version.number() + " co-simulation, for " + platforms + ". It needs no Java. The step "
                        + "size may change, and the state can be saved, restored and serialised. A refused call "
                        + "changes nothing and gives its reason to the master's logger.");
        List<Variable> variables = contents.definition().variables();
        table(body, "Inputs", variables, Role.INPUT);
        table(body, "Outputs", variables, Role.OUTPUT);
        table(body, "Parameters that may change between steps", variables, Role.TUNABLE_PARAMETER);
        table(body, "Parameters", variables, Role.PARAMETER);
        body.add("p")
                .text("FeedCap is under the MIT licence. The binaries hold parts of TeaVM (Apache-2.0), Zig's compiler "
                        + "runtime (MIT) and, for Windows, MinGW-w64 (ZPL-2.1).");
        body.add("p").add("a").with("href", LICENCES).text("The licences in full");
        return html.toBytes();
    }

    private static void table(XmlElement body, String title, List<Variable> all, Role role) {
        List<Variable> variables =
                all.stream().filter(variable -> variable.role() == role).toList();
        if (variables.isEmpty()) {
            return;
        }
        body.add("h2").text(title);
        XmlElement table = body.add("table");
        row(table, "th", List.of("Name", "Unit", "Start", "Range", "Meaning"));
        for (Variable variable : variables) {
            String name = variable.name() + (variable.isArray() ? "[1.." + variable.length() + "]" : "");
            String start = role == Role.OUTPUT ? "" : DescriptionWriter.startOf(variable);
            row(table, "td", List.of(name, variable.unit(), start, rangeOf(variable), variable.description()));
        }
    }

    private static void row(XmlElement table, String cell, List<String> texts) {
        XmlElement row = table.add("tr");
        texts.forEach(text -> row.add(cell).text(text));
    }

    private static String rangeOf(Variable variable) {
        if (variable.type() == Type.BOOLEAN || variable.min() <= -WORTH_SHOWING) {
            return "";
        }
        String min = NumberText.plain(variable.min());
        return variable.max() >= WORTH_SHOWING ? "from " + min : min + " to " + NumberText.plain(variable.max());
    }
}
