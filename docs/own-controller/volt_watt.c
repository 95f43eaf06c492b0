/*
 * A home without a battery that lowers its export limit as its voltage rises. It counts in watts and volts, with export
 * positive. Only the FMI 2 functions that FeedCap calls are here; other masters may want the rest.
 */
#include <math.h>
#include <stdlib.h>

#include "fmi2Functions.h"

/* The value references of modelDescription.xml. */
enum { P_PV, P_LOAD, U, P_EXPORT, P_LOST, P_PEAK, U_START, U_END, FLOOR, LAG, COUNT };

/* All state is in the instance, since every household gets one. */
typedef struct {
    double value[COUNT];
    double allowedShare;
} Home;

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean noRollback) {
    Home *home = c;
    double *v = home->value;
    double alongRamp = fmin(1, fmax(0, (v[U] - v[U_START]) / (v[U_END] - v[U_START])));
    double target = 1 - alongRamp * (1 - v[FLOOR]);
    /* U is from the step before. Without a lag, the limit would swing from step to step. */
    home->allowedShare += (target - home->allowedShare) * step / (v[LAG] + step);

    double surplus = v[P_PV] - v[P_LOAD];
    v[P_LOST] = fmin(v[P_PV], fmax(0, surplus - home->allowedShare * v[P_PEAK]));
    v[P_EXPORT] = surplus - v[P_LOST];
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    Home *home = malloc(sizeof *home);
    if (home) {
        *home = (Home){{[U] = 230, [P_PEAK] = 5000, [U_START] = 244, [U_END] = 253, [FLOOR] = 0.4, [LAG] = 300}, 1};
    }
    return home;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference refs[], size_t count, const fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (refs[i] >= COUNT)
            return fmi2Error;
        ((Home *)c)->value[refs[i]] = values[i];
    }
    return fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference refs[], size_t count, fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (refs[i] >= COUNT)
            return fmi2Error;
        values[i] = ((Home *)c)->value[refs[i]];
    }
    return fmi2OK;
}

fmi2Status fmi2SetupExperiment(fmi2Component c, fmi2Boolean hasTolerance, fmi2Real tolerance, fmi2Real start,
                               fmi2Boolean hasStop, fmi2Real stop) {
    return fmi2OK;
}

fmi2Status fmi2EnterInitializationMode(fmi2Component c) {
    return fmi2OK;
}

fmi2Status fmi2ExitInitializationMode(fmi2Component c) {
    return fmi2OK;
}

fmi2Status fmi2Terminate(fmi2Component c) {
    return fmi2OK;
}

void fmi2FreeInstance(fmi2Component c) {
    free(c);
}
