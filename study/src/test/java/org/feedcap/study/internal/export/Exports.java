package org.feedcap.study.internal.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;

/** What the tests of both exports share. */
final class Exports {
    private Exports() {}

    /** Writes the case, and asks for it to be exported to a file of this name beside it. */
    static CaseExport.Request request(Path folder, String yaml, String out, String... sets) {
        return new CaseExport.Request(
                Studies.write(folder, "case.yaml", Studies.SITE + yaml), List.of(sets), null, folder.resolve(out));
    }

    static List<Problem> refusalOf(CaseExport.Request request, Runnable export) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, export::run);
        assertThat(refusal).isNotNull();
        assertThat(request.out()).doesNotExist();
        return refusal.problems();
    }

    static String python(String pins, String script, Object... arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = Checkout.file("study/src/test/python/" + script);
        System.arraycopy(arguments, 0, all, 1, arguments.length);
        return Python.with(pins).run(all);
    }
}
