// The native program needs AVX2, and .NET would abort on a processor without it. This runs first, and hands over to
// the full program there. glibc passes main's arguments to a constructor.
#include <limits.h>
#include <string.h>
#include <unistd.h>

__attribute__((constructor(101))) static void hand_over(int argc, char **argv)
{
    static const char suffix[] = "-full";
    char path[PATH_MAX];
    (void)argc;

    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma"))
        return;

    ssize_t length = readlink("/proc/self/exe", path, sizeof path - sizeof suffix);
    if (length < 0)
        return;

    memcpy(path + length, suffix, sizeof suffix);
    execv(path, argv);
}
