// Not a solution, but the least that a library can do: make a call per patient, through a pointer.
#include "../tests/solutions/task.h"

#include <numeric>

long long camas(Numbers &p, Numbers & /*c*/, Numbers & /*a*/, Numbers & /*b*/, Numbers & /*l*/) {
    // The compiler must not see which function this is.
    void (*const volatile hidden)(int, int) = asignar;
    const auto callback = hidden;
    for (int patients = std::accumulate(p.begin(), p.end(), 0); patients > 0; --patients) {
        callback(1, 1);
    }
    return -1;
}
