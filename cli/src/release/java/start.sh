#!/bin/sh
# How Java is found and started. bin/feedcap reads this, and so does ./feedcap in a checkout.

fail() {
    printf 'feedcap: %s\n' "$1" >&2
    exit 1
}

# Prints the path of Java. The argument says what to install if there is none.
find_java() {
    found=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") && [ -x "$found" ] ||
        fail "there is no Java${JAVA_HOME:+ in $JAVA_HOME}; install $1."
    printf '%s\n' "$found"
}

use_utf8() {
    # In the C locale, Java cannot open a file with an umlaut in its name. On macOS it can.
    case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
        C | POSIX) [ -d /System/Library ] || export LC_ALL=C.UTF-8 ;;
    esac
}

# Replaces the shell by the Java of the first argument, and gives it the others.
start() {
    java=$1
    shift
    set -f
    # shellcheck disable=SC2086 # JAVA_OPTS holds several words.
    set -- ${JAVA_OPTS:-} "$@"
    # Java refuses two collectors, and an initial heap above the largest.
    own_options="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}"
    case $own_options in
        *-XX:+Use*GC*) ;;
        *) set -- -XX:+UseSerialGC "$@" ;;
    esac
    case $own_options in
        *-Xm[sx]* | *RAM*) ;;
        *) set -- -Xms128m -XX:MaxRAMPercentage=70 "$@" ;;
    esac
    # Linux gives large pages only to those who ask. They make the power flow's big arrays quicker to reach.
    pages=/sys/kernel/mm/transparent_hugepage/enabled
    if [ -r "$pages" ] && read -r mode <"$pages"; then
        case $mode in
            *'[madvise]'*) set -- -XX:+UseTransparentHugePages "$@" ;;
        esac
    fi
    # Java's optimising compiler would spend seconds on code that only reads the inputs, while the power flow, which is
    # a hundred times slower until it is compiled, waits its turn.
    set -- -XX:Tier4InvocationThreshold=50000 -XX:Tier4CompileThreshold=100000 -XX:Tier4BackEdgeThreshold=200000 \
        -XX:CompileCommand=quiet \
        '-XX:CompileCommand=CompileThresholdScaling,org.feedcap.powerflow.internal.vector.*::*,0.05' "$@"
    terminal=false
    if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then
        terminal=true
    fi
    exec "$java" -XX:-UsePerfData "-Dfeedcap.terminal=$terminal" "$@"
}
