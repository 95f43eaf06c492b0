/* The few things that differ between operating systems and processors. */
#pragma once
#include <stdbool.h>

#ifdef _WIN32
#include <windows.h>
typedef SRWLOCK HostLock;
#define HOST_LOCK_INIT SRWLOCK_INIT
static inline void host_lock(HostLock *lock) {
    AcquireSRWLockExclusive(lock);
}
static inline bool host_try_lock(HostLock *lock) {
    return TryAcquireSRWLockExclusive(lock);
}
static inline void host_unlock(HostLock *lock) {
    ReleaseSRWLockExclusive(lock);
}
static inline void *host_reserve(size_t size) {
    return VirtualAlloc(NULL, size, MEM_RESERVE, PAGE_NOACCESS);
}
static inline void host_release(void *start, size_t size) {
    VirtualFree(start, 0, MEM_RELEASE);
}
#else
#include <pthread.h>
#include <sys/mman.h>
typedef pthread_mutex_t HostLock;
#define HOST_LOCK_INIT PTHREAD_MUTEX_INITIALIZER
static inline void host_lock(HostLock *lock) {
    pthread_mutex_lock(lock);
}
static inline bool host_try_lock(HostLock *lock) {
    return pthread_mutex_trylock(lock) == 0;
}
static inline void host_unlock(HostLock *lock) {
    pthread_mutex_unlock(lock);
}
static inline void *host_reserve(size_t size) {
    void *start = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}
static inline void host_release(void *start, size_t size) {
    munmap(start, size);
}
#endif

/* Java's arithmetic rounds to nearest and never traps, whatever the master has chosen for itself. */
#ifdef __x86_64__
/* Not through fenv.h: that takes longer than a step, and MinGW's default environment leaves SSE's rounding alone. */
#include <xmmintrin.h>
enum { SSE_DEFAULT_CONTROL = 0x1f80, SSE_FLAGS = 0x3f };
typedef struct {
    unsigned int sse;
    unsigned int x87[7]; /* only Windows' maths library uses that unit for doubles */
} FloatState;
static inline void host_enter_java_arithmetic(FloatState *saved) {
    saved->sse = _mm_getcsr();
    if ((saved->sse & ~SSE_FLAGS) != SSE_DEFAULT_CONTROL)
        _mm_setcsr(SSE_DEFAULT_CONTROL);
#ifdef _WIN32
    __asm__ volatile("fnstenv %0; fninit" : "=m"(saved->x87));
#endif
}
static inline void host_leave_java_arithmetic(const FloatState *saved) {
#ifdef _WIN32
    __asm__ volatile("fldenv %0" : : "m"(saved->x87));
#endif
    if (_mm_getcsr() != saved->sse)
        _mm_setcsr(saved->sse);
}
#else
#include <fenv.h>
typedef fenv_t FloatState;
static inline void host_enter_java_arithmetic(FloatState *saved) {
    fegetenv(saved);
    fesetenv(FE_DFL_ENV);
}
static inline void host_leave_java_arithmetic(const FloatState *saved) {
    fesetenv(saved);
}
#endif
