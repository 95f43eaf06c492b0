package org.feedcap.study.internal.batch;

/** Other machines that run cases. They share no disk with this one. */
public interface Cluster extends AutoCloseable {
    /** How many cases to keep under way. It changes as machines come and go. */
    int capacity();

    /** Has {@link CaseBundle#run} called on one of the machines, and waits. Many threads call this at once. */
    CaseBundle.Returned run(CaseBundle bundle, byte[] inputs);

    @Override
    void close();

    /** No connection could be made. The message gives cause and remedy. */
    final class UnavailableException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public UnavailableException(String message, Throwable cause) {
            super(message, cause);
        }
    }

    /** A service, so that nothing but its own module depends on Spark. */
    interface Provider {
        Cluster connect(String master, ProgramJars program, ResourceLimits resourceLimits);
    }
}
