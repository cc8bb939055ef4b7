// Stands where a contestant's solution would, and hands the task to the library's C function.
// Read it, and copy it into your own grader. To link an evaluator that you do not change, take the
// library's overload, libcamas_overload.a.
#include <camas.h>

#include <cstdio>
#include <cstdlib>
#include <vector>

// The grader defines it.
void asignar(int patient_town, int bed_town);

// The grader calls it.
long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l) {
    // The C function sees only pointers, so the sizes are checked here.
    const size_t n = p.size(), roads = n == 0 ? 0 : n - 1;
    int64_t cost = CAMAS_ERROR_SIZE_MISMATCH;
    if (c.size() == n && a.size() == roads && b.size() == roads && l.size() == roads) {
        cost = camas(n, p.data(), c.data(), a.data(), b.data(), l.data(), asignar);
    }
    if (cost < 0) {
        // A negative result is the code of an error, and asignar has not been called.
        std::fprintf(stderr, "camas: %s\n", camas_strerror(cost));
        std::exit(EXIT_FAILURE);
    }
    return cost;
}
