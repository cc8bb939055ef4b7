// Stands where a contestant's solution would, and hands the task to the library's C function.
// Read it, and copy it into your own grader. To link an evaluator that you do not change, take the
// library's overload, include/camas_overload.cpp, which also checks the sizes of the vectors.
//
// This file assumes that c is as long as p, and that a, b and l are each one shorter. A vector that
// is too short is read past its end.
#include <camas.h>

#include <cstdio>
#include <cstdlib>
#include <vector>

// The grader defines it.
void asignar(int patient_town, int bed_town);

// The grader calls it.
long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l) {
    const int64_t cost = camas(p.size(), p.data(), c.data(), a.data(), b.data(), l.data(), asignar);
    if (cost < 0) {
        // A negative result is the code of an error, and asignar has not been called.
        std::fprintf(stderr, "camas: %s\n", camas_strerror(cost));
        std::exit(EXIT_FAILURE);
    }
    return cost;
}
