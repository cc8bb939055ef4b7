// The C++ overload, and exceptions on their way through the library.
#include "check.h"

#include <camas.h>

#include <cstring>
#include <fstream>
#include <numeric>
#include <stdexcept>
#include <string>
#include <vector>

using Numbers = std::vector<int>;

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l);

namespace {

struct Enough {};
int calls_left = 0;

// All patients are in the first town of a path, and all beds in the last.
struct Path {
    Numbers p, c, a, b, l;

    explicit Path(size_t n) : p(n), c(n), a(n - 1), b(n - 1), l(n - 1, 2) {
        p.front() = c.back() = 3;
        std::iota(a.begin(), a.end(), 1);
        std::iota(b.begin(), b.end(), 2);
    }

    long long solve() { return camas(p, c, a, b, l); }
};

template <class Exception, class Call> Exception thrown_by(Call call) {
    try {
        call();
    } catch (const Exception &exception) {
        return exception;
    }
    CHECK(!"nothing was thrown");
    abort();
}

std::string refusal(Path &path) {
    return thrown_by<std::invalid_argument>([&] { path.solve(); }).what();
}

void throw_through(Path &path) {
    calls_left = 1;
    thrown_by<Enough>([&] { path.solve(); });
    const camas_instance instance = {path.p.size(), path.p.data(), path.c.data(),
                                     path.a.data(), path.b.data(), path.l.data()};
    const auto transfer = [](void *, int, int, int) -> int { throw Enough(); };
    thrown_by<Enough>([&] { camas_solve(&instance, transfer, nullptr, nullptr); });
}

#ifdef __linux__
long mapped_pages() {
    long pages = 0;
    CHECK(std::ifstream("/proc/self/statm") >> pages);
    return pages;
}

// LeakSanitizer watches the heap, but not the mappings of large cases: each is over 500 pages.
void throwing_leaks_no_mapping(Path &large) {
    const long before = mapped_pages();
    for (int round = 0; round < 50; ++round) {
        throw_through(large);
    }
    CHECK(mapped_pages() - before < 5000);
}
#endif

} // namespace

#ifdef REPLACE_NEW
// While `starved` is set, C++ has no memory.
static bool starved = false;

void *operator new(size_t size) {
    void *const block = starved ? nullptr : malloc(size);
    return block ? block : throw std::bad_alloc();
}

void operator delete(void *block) noexcept { free(block); }
#endif

void asignar(int patient_town, int bed_town) {
    CHECK(patient_town == 1 && bed_town > 1);
    if (calls_left-- == 0) {
        throw Enough();
    }
}

int main() {
    Path small(4);
    calls_left = 3;
    CHECK(small.solve() == 18 && calls_left == 0);
    throw_through(small);

    small.b[1] = 9;
    CHECK(refusal(small) == "camas: expected the second town of road 2, from 1 to 4, found 9");
    small.l.pop_back();
    CHECK(refusal(small) == "camas: expected 3 numbers in l, found 2");
    small.p.clear();
    CHECK(refusal(small) == "camas: expected the number of towns, from 1 to 20000000, found 0");

    Path large(200000);
    throw_through(large);
#ifdef __linux__
    throwing_leaks_no_mapping(large);
#endif
#ifdef REPLACE_NEW
    large.l.pop_back();
    starved = true;
    for (Path *path : {&small, &large}) {
        const auto error = thrown_by<std::runtime_error>([&] { path->solve(); });
        CHECK(std::strcmp(error.what(), "camas: not enough memory") == 0);
    }
#endif
}
