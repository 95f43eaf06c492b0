/*
 * A household without a battery that lowers its export limit as its voltage rises. It counts in watts and volts, with
 * export positive.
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
} Household;

fmi2Status fmi2DoStep(fmi2Component c, fmi2Real time, fmi2Real step, fmi2Boolean noRollback) {
    Household *household = c;
    double *v = household->value;
    double alongRamp = fmin(1, fmax(0, (v[U] - v[U_START]) / (v[U_END] - v[U_START])));
    double target = 1 - alongRamp * (1 - v[FLOOR]);
    /* U is from the step before. Without a lag, the limit would swing from step to step. */
    household->allowedShare += (target - household->allowedShare) * step / (v[LAG] + step);

    double surplus = v[P_PV] - v[P_LOAD];
    v[P_LOST] = fmin(v[P_PV], fmax(0, surplus - household->allowedShare * v[P_PEAK]));
    v[P_EXPORT] = surplus - v[P_LOST];
    return fmi2OK;
}

fmi2Status fmi2Reset(fmi2Component c) {
    *(Household *)c =
        (Household){{[U] = 230, [P_PEAK] = 5000, [U_START] = 244, [U_END] = 253, [FLOOR] = 0.4, [LAG] = 300}, 1};
    return fmi2OK;
}

fmi2Component fmi2Instantiate(fmi2String name, fmi2Type type, fmi2String guid, fmi2String resources,
                              const fmi2CallbackFunctions *callbacks, fmi2Boolean visible, fmi2Boolean logging) {
    Household *household = malloc(sizeof *household);
    if (household)
        fmi2Reset(household);
    return household;
}

fmi2Status fmi2SetReal(fmi2Component c, const fmi2ValueReference refs[], size_t count, const fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (refs[i] >= COUNT)
            return fmi2Error;
        ((Household *)c)->value[refs[i]] = values[i];
    }
    return fmi2OK;
}

fmi2Status fmi2GetReal(fmi2Component c, const fmi2ValueReference refs[], size_t count, fmi2Real values[]) {
    for (size_t i = 0; i < count; i++) {
        if (refs[i] >= COUNT)
            return fmi2Error;
        values[i] = ((Household *)c)->value[refs[i]];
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

/* FMI 2 wants every function to be there, even those for what the description does not offer. FMPy looks for all. */

#define REFUSE(name, ...)                                                                                              \
    fmi2Status name(fmi2Component, __VA_ARGS__) {                                                                      \
        return fmi2Error;                                                                                              \
    }

typedef const fmi2ValueReference *References;

const char *fmi2GetTypesPlatform(void) {
    return fmi2TypesPlatform;
}

const char *fmi2GetVersion(void) {
    return fmi2Version;
}

fmi2Status fmi2SetDebugLogging(fmi2Component, fmi2Boolean, size_t, const fmi2String[]) {
    return fmi2OK;
}

fmi2Status fmi2CancelStep(fmi2Component) {
    return fmi2Error;
}

REFUSE(fmi2GetInteger, References, size_t, fmi2Integer[])
REFUSE(fmi2GetBoolean, References, size_t, fmi2Boolean[])
REFUSE(fmi2GetString, References, size_t, fmi2String[])
REFUSE(fmi2SetInteger, References, size_t, const fmi2Integer[])
REFUSE(fmi2SetBoolean, References, size_t, const fmi2Boolean[])
REFUSE(fmi2SetString, References, size_t, const fmi2String[])
REFUSE(fmi2GetFMUstate, fmi2FMUstate *)
REFUSE(fmi2SetFMUstate, fmi2FMUstate)
REFUSE(fmi2FreeFMUstate, fmi2FMUstate *)
REFUSE(fmi2SerializedFMUstateSize, fmi2FMUstate, size_t *)
REFUSE(fmi2SerializeFMUstate, fmi2FMUstate, fmi2Byte[], size_t)
REFUSE(fmi2DeSerializeFMUstate, const fmi2Byte[], size_t, fmi2FMUstate *)
REFUSE(fmi2GetDirectionalDerivative, References, size_t, References, size_t, const fmi2Real[], fmi2Real[])
REFUSE(fmi2SetRealInputDerivatives, References, size_t, const fmi2Integer[], const fmi2Real[])
REFUSE(fmi2GetRealOutputDerivatives, References, size_t, const fmi2Integer[], fmi2Real[])
REFUSE(fmi2GetStatus, fmi2StatusKind, fmi2Status *)
REFUSE(fmi2GetRealStatus, fmi2StatusKind, fmi2Real *)
REFUSE(fmi2GetIntegerStatus, fmi2StatusKind, fmi2Integer *)
REFUSE(fmi2GetBooleanStatus, fmi2StatusKind, fmi2Boolean *)
REFUSE(fmi2GetStringStatus, fmi2StatusKind, fmi2String *)
