package org.feedcap.input;

/**
 * One mistake in the input.
 *
 * @param file the file, or the command-line option, that holds the mistake
 * @param line counted from 1; 0 when the mistake has no single line
 * @param cause what is wrong, as a sentence
 * @param remedy what to do about it, as a sentence
 */
public record Problem(String file, int line, String cause, String remedy) {
    /** The form that compilers use, so that editors can jump to the line. */
    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + ": " + cause + "\n  " + remedy;
    }
}
