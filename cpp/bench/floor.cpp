// Not a solution, but the least that one can do: read each array once and make a call per patient.
#include "../tests/solutions/task.h"

#include <numeric>

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const auto sum = [](const Numbers &numbers) {
        return std::accumulate(numbers.begin(), numbers.end(), 0LL);
    };
    for (long long patients = sum(p); patients > 0; --patients) {
        asignar(1, 1);
    }
    return -(sum(c) + sum(a) + sum(b) + sum(l));
}
