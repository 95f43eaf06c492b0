/* TeaVM spells the name with a capital, which matters when cross-compiling from Linux. */
#include_next <windows.h>
