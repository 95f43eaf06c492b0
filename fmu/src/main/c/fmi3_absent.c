/* FMI 3 wants every function exported, also those of the types, modes and interfaces that an FMU does not have. */
#include "core.h"
#include "fmi3Functions.h"

typedef const fmi3ValueReference *References;

static fmi3Status not_offered(fmi3Instance c, const char *function) {
    return (fmi3Status)core_refuse(c, function, NOT_OFFERED);
}

static fmi3Status absent_type(fmi3Instance c, const char *function, size_t referenceCount) {
    return (fmi3Status)core_absent_type(c, function, referenceCount);
}

fmi3Status fmi3EnterEventMode(fmi3Instance c) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetFloat32(fmi3Instance c, References, size_t n, fmi3Float32 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetInt8(fmi3Instance c, References, size_t n, fmi3Int8 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetUInt8(fmi3Instance c, References, size_t n, fmi3UInt8 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetInt16(fmi3Instance c, References, size_t n, fmi3Int16 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetUInt16(fmi3Instance c, References, size_t n, fmi3UInt16 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetUInt32(fmi3Instance c, References, size_t n, fmi3UInt32 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetInt64(fmi3Instance c, References, size_t n, fmi3Int64 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetUInt64(fmi3Instance c, References, size_t n, fmi3UInt64 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetString(fmi3Instance c, References, size_t n, fmi3String *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetBinary(fmi3Instance c, References, size_t n, size_t *, fmi3Binary *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetClock(fmi3Instance c, References, size_t n, fmi3Clock *) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetFloat32(fmi3Instance c, References, size_t n, const fmi3Float32 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetInt8(fmi3Instance c, References, size_t n, const fmi3Int8 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetUInt8(fmi3Instance c, References, size_t n, const fmi3UInt8 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetInt16(fmi3Instance c, References, size_t n, const fmi3Int16 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetUInt16(fmi3Instance c, References, size_t n, const fmi3UInt16 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetUInt32(fmi3Instance c, References, size_t n, const fmi3UInt32 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetInt64(fmi3Instance c, References, size_t n, const fmi3Int64 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetUInt64(fmi3Instance c, References, size_t n, const fmi3UInt64 *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetString(fmi3Instance c, References, size_t n, const fmi3String *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetBinary(fmi3Instance c, References, size_t n, const size_t *, const fmi3Binary *, size_t) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3SetClock(fmi3Instance c, References, size_t n, const fmi3Clock *) {
    return absent_type(c, __func__, n);
}
fmi3Status fmi3GetNumberOfVariableDependencies(fmi3Instance c, fmi3ValueReference, size_t *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetVariableDependencies(fmi3Instance c, fmi3ValueReference, size_t *, fmi3ValueReference *, size_t *,
                                       fmi3DependencyKind *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetDirectionalDerivative(fmi3Instance c, References, size_t, References, size_t, const fmi3Float64 *,
                                        size_t, fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetAdjointDerivative(fmi3Instance c, References, size_t, References, size_t, const fmi3Float64 *, size_t,
                                    fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3EnterConfigurationMode(fmi3Instance c) {
    return not_offered(c, __func__);
}
fmi3Status fmi3ExitConfigurationMode(fmi3Instance c) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetIntervalDecimal(fmi3Instance c, References, size_t, fmi3Float64 *, fmi3IntervalQualifier *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetIntervalFraction(fmi3Instance c, References, size_t, fmi3UInt64 *, fmi3UInt64 *,
                                   fmi3IntervalQualifier *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetShiftDecimal(fmi3Instance c, References, size_t, fmi3Float64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetShiftFraction(fmi3Instance c, References, size_t, fmi3UInt64 *, fmi3UInt64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3SetIntervalDecimal(fmi3Instance c, References, size_t, const fmi3Float64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3SetIntervalFraction(fmi3Instance c, References, size_t, const fmi3UInt64 *, const fmi3UInt64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3SetShiftDecimal(fmi3Instance c, References, size_t, const fmi3Float64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3SetShiftFraction(fmi3Instance c, References, size_t, const fmi3UInt64 *, const fmi3UInt64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3EvaluateDiscreteStates(fmi3Instance c) {
    return not_offered(c, __func__);
}
fmi3Status fmi3UpdateDiscreteStates(fmi3Instance c, fmi3Boolean *, fmi3Boolean *, fmi3Boolean *, fmi3Boolean *,
                                    fmi3Boolean *, fmi3Float64 *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3EnterContinuousTimeMode(fmi3Instance c) {
    return not_offered(c, __func__);
}
fmi3Status fmi3CompletedIntegratorStep(fmi3Instance c, fmi3Boolean, fmi3Boolean *, fmi3Boolean *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3SetTime(fmi3Instance c, fmi3Float64) {
    return not_offered(c, __func__);
}
fmi3Status fmi3SetContinuousStates(fmi3Instance c, const fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetContinuousStateDerivatives(fmi3Instance c, fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetEventIndicators(fmi3Instance c, fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetContinuousStates(fmi3Instance c, fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetNominalsOfContinuousStates(fmi3Instance c, fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetNumberOfEventIndicators(fmi3Instance c, size_t *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetNumberOfContinuousStates(fmi3Instance c, size_t *) {
    return not_offered(c, __func__);
}
fmi3Status fmi3EnterStepMode(fmi3Instance c) {
    return not_offered(c, __func__);
}
fmi3Status fmi3GetOutputDerivatives(fmi3Instance c, References, size_t, const fmi3Int32 *, fmi3Float64 *, size_t) {
    return not_offered(c, __func__);
}
fmi3Status fmi3ActivateModelPartition(fmi3Instance c, fmi3ValueReference, fmi3Float64) {
    return not_offered(c, __func__);
}
