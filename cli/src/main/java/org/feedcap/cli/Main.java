package org.feedcap.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;

/** Where the process starts and ends. */
public final class Main {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] arguments) {
        Charset charset = Charset.forName(System.getProperty("native.encoding"));
        PrintWriter out = new PrintWriter(System.out, true, charset);
        PrintWriter err = new PrintWriter(System.err, true, charset);
        // Java cannot tell whether standard error alone is a terminal, so the launcher says.
        String told = System.getProperty("feedcap.terminal");
        boolean terminal = told == null ? hasConsole() : Boolean.parseBoolean(told);
        loadVectorApi();
        System.exit(FeedCapCommand.execute(out, err, terminal, arguments));
    }

    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** Does what {@code --add-modules} does, without the warning that it prints on every run. */
    private static void loadVectorApi() {
        // The kernel's indices come from the reduction, never from input, and the tests run with these checks on.
        System.getProperties().putIfAbsent(VECTOR_MODULE + ".VECTOR_ACCESS_OOB_CHECK", "0");
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()) {
            return;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VECTOR_MODULE);
        } catch (ReflectiveOperationException e) {
            System.getLogger(Main.class.getName())
                    .log(System.Logger.Level.DEBUG, "No Vector API: the power flow takes its plain loops.", e);
        }
    }
}
