/* A household whose parameters choose what it does wrong. Left alone, it exports all that it does not use. */
#include <math.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fmi2Functions.h"

/* The first value references; TestFmus.java describes them. The others can be set and read back. */
enum { PV, LOAD, GRID, BATTERY, SOC, CURTAILED, KVAR, CHARGE, INVENTED, FROM_S, FAULT, COUNT = 32 };
enum { NONE = 1, ERROR, FATAL, NOT_A_NUMBER, WARNING, GLOBAL_STATE, LONG_MESSAGE };
enum { SEGV = LONG_MESSAGE + 1, ABORT, EXIT, HANG, LOCALE, HELPER, STOP_TIME, LAG, PROCESS_STATE, CHATTY };

typedef struct {
    double value[COUNT];
    const fmi2CallbackFunctions *callbacks;
    char resources[1000];
    double stopS;
} Home;

static double everyonesLastPv;
static bool burntOut;
static _Atomic int callsUnderWay;

#ifdef NEEDS_LIBRARY
void from_a_missing_library(void);
#else
static void from_a_missing_library(void) {}
#endif

static fmi2Status say(Home *home, fmi2Status status, const char *text, double time) {
    home->callbacks->logger(home->callbacks->componentEnvironment, "", status, "log", "%s in cell %d at %.1f s of %s",
                            text, 7, time, "the run");
    return status;
}

static void reportIfBurntOut(void) {
    if (burntOut)
        puts("called after fatal");
}

/* Like an FMU with scratch space in global variables, it cannot bear two calls at once. */
static bool isAlone(void) {
    bool alone = ++callsUnderWay == 1;
    for (int i = 0; i < 200; i++)
        alone &= callsUnderWay == 1;
    callsUnderWay--;
    return alone;
}

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean) {
    Home *home = c;
    double *v = home->value;
    reportIfBurntOut();
    if (!isAlone())
        return say(home, fmi2Error, "two threads", time);
    v[BATTERY] = fmin(v[CHARGE], fmax(0, v[PV] - v[LOAD]));
    v[SOC] += 0.8 * v[BATTERY] * step / 3600;
    v[GRID] = v[LOAD] - v[PV] + v[BATTERY] + v[CURTAILED];
#ifdef ECHO
    home->callbacks->logger(NULL, "", fmi2Warning, "log", "%.17g", v[ECHO]);
#endif
    if (time < v[FROM_S])
        return fmi2OK;

    v[GRID] -= v[INVENTED];
    switch ((int)v[FAULT]) {
    case ERROR:
        return say(home, fmi2Error, "overheated", time);
    case SEGV:
        *(volatile int *)0 = 1;
        break;
    case ABORT:
        puts("matrix is singular");
        abort();
    case EXIT:
        exit(0);
    case HANG:
        puts("waiting");
        for (;;)
            sleep(1);
    case LOCALE:
        v[CURTAILED] = strcmp(setlocale(LC_NUMERIC, NULL), "C") || strcmp(setlocale(LC_NUMERIC, ""), "C");
        break;
    case HELPER:
        if (time == 0 && system(strcat(home->resources, "/helper.sh")))
            return say(home, fmi2Error, "no helper", time);
        break;
    case STOP_TIME:
        v[KVAR] = home->stopS / 3600;
        break;
    case LAG: /* By Euler's method, which is stable in steps below 20 s. */
        v[CURTAILED] += (v[PV] / 2 - v[CURTAILED]) * step / 10;
        v[GRID] = v[LOAD] - v[PV] + v[CURTAILED];
        break;
    case PROCESS_STATE:
        if (time > 0 && (*getenv("UNRULY_SUN") == '1') != v[31])
            v[GRID] += 1;
        setenv("UNRULY_SUN", (v[31] = v[PV] > 0) ? "1" : "0", 1);
        break;
    case CHATTY:
        say(home, fmi2OK, "fine", time);
        break;
    case FATAL:
        burntOut = true;
        return say(home, fmi2Fatal, "burnt out", time);
    case WARNING:
        return say(home, fmi2Warning, "warm", time);
    case NOT_A_NUMBER:
        v[GRID] = NAN;
        break;
    case GLOBAL_STATE:
        if (time > 0)
            v[GRID] += everyonesLastPv;
        everyonesLastPv = v[PV];
        break;
    case LONG_MESSAGE: {
        char text[5000] = {0};
        return say(home, fmi2Error, memset(text, 'x', sizeof text - 1), time);
    }
    }
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String, fmi2Type, fmi2String, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean, fmi2Boolean) {
    from_a_missing_library();
    Home *home = callbacks->allocateMemory(1, sizeof *home);
    home->callbacks = callbacks;
    snprintf(home->resources, 900, "%s", resources + strlen("file://"));
    return home;
}

void fmi2FreeInstance(fmi2Component c) {
    reportIfBurntOut();
    ((Home *)c)->callbacks->freeMemory(c);
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference refs[], size_t count, const fmi2Real values[]) {
    for (size_t i = 0; i < count; i++)
        ((Home *)c)->value[refs[i]] = values[i];
    return fmi2OK;
}

fmi2Status fmi2SetInteger(fmi2Component c, const fmi2ValueReference refs[], size_t count, const fmi2Integer values[]) {
    for (size_t i = 0; i < count; i++)
        ((Home *)c)->value[refs[i]] = values[i];
    return fmi2OK;
}

fmi2Status fmi2SetBoolean(fmi2Component c, const fmi2ValueReference refs[], size_t count, const fmi2Boolean values[]) {
    return fmi2SetInteger(c, refs, count, values);
}

/* A text is kept as its length. */
fmi2Status fmi2SetString(fmi2Component c, const fmi2ValueReference refs[], size_t count, const fmi2String values[]) {
    for (size_t i = 0; i < count; i++)
        ((Home *)c)->value[refs[i]] = strlen(values[i]);
    return fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference refs[], size_t count, fmi2Real values[]) {
    for (size_t i = 0; i < count; i++)
        values[i] = ((Home *)c)->value[refs[i]];
    return fmi2OK;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean, fmi2Real, fmi2Real, fmi2Boolean hasStop, fmi2Real stop) {
    ((Home *)c)->stopS = hasStop ? stop : -1;
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component) {
    return fmi2OK;
}

fmi2Status fmi2ExitInitializationMode(fmi2Component) {
    return fmi2OK;
}

#ifndef WITHOUT_TERMINATE
fmi2Status fmi2Terminate(fmi2Component) {
    reportIfBurntOut();
    return fmi2OK;
}
#endif
