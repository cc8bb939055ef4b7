// The function that the original evaluator calls, over the C ABI. Its symbol names the exact
// std::vector, so compile this file with the grader's own flags, from C++11 on.
//
// It is for an evaluator that you do not change. For a short form to read and copy, which exits on
// bad input, see cpp/call_library.cpp in the sources of camas.
//
// The overload throws std::invalid_argument for bad input, std::runtime_error for a lack of memory
// or a bug in the library, and whatever asignar throws. Without exceptions, it returns a negative
// code.
#include "camas.h"

#include <cstdio>
#include <new>
#include <stdexcept>
#include <vector>

#if defined(CAMAS_OVERLOAD_IN_EVERY_TARGET) && defined(__ELF__)
// CMake compiles this file into every target that inherits camas::overload. As with a member of an
// archive, neither a second copy nor a target with no asignar may break the link.
#define CAMAS_WEAK __attribute__((weak))

// A weak symbol would give way to the one that CAMAS_REQUIRE_SOLUTION defines. A symbol in a COMDAT
// group clashes with that one, and merges with its own copies. Only assembly can ask for that.
#define CAMAS_GUARD "camas_overload_would_replace_a_missing_or_misdeclared_solution"
#define CAMAS_CLASH_WITH_THE_GUARD                                                                 \
    __asm__(".ifndef .Lcamas_guard\n"                                                              \
            ".pushsection .rodata.camas_guard, \"aG\", %progbits, camas_guard, comdat\n"           \
            ".globl " CAMAS_GUARD "\n" CAMAS_GUARD ":\n"                                           \
            ".Lcamas_guard: .byte 0\n"                                                             \
            ".popsection\n"                                                                        \
            ".endif")
#else
#define CAMAS_WEAK
#define CAMAS_CLASH_WITH_THE_GUARD
// A grader that has this line too cannot be linked with this file.
CAMAS_REQUIRE_SOLUTION;
#endif

// The grader defines it.
CAMAS_WEAK void asignar(int patient_town, int bed_town);
CAMAS_WEAK long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a,
                           std::vector<int> &b, std::vector<int> &l);

namespace {

#if defined(__cpp_exceptions) || defined(__EXCEPTIONS)
// Made beforehand, since making an exception takes memory and copying one does not.
const std::runtime_error no_memory("camas: not enough memory");

long long fail(int64_t code, const char *reason) {
    char message[sizeof "camas: " + CAMAS_MESSAGE_SIZE];
    std::snprintf(message, sizeof message, "camas: %s", reason);
    try {
        if (code == CAMAS_ERROR_NO_MEMORY || code == CAMAS_ERROR_INTERNAL) {
            throw std::runtime_error(message);
        }
        throw std::invalid_argument(message);
    } catch (const std::bad_alloc &) {
        throw std::runtime_error(no_memory);
    }
}
#else
long long fail(int64_t code, const char * /*reason*/) { return code; }
#endif

} // namespace

long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l) {
    CAMAS_CLASH_WITH_THE_GUARD;
    const volatile camas_asignar_fn callback = asignar; // Null only if it is weak.
    if (!callback) {
        return fail(CAMAS_ERROR_NULL, "the program defines no asignar(int, int)");
    }
    camas_error error = {};
    const size_t n = p.size(), sizes[] = {c.size(), a.size(), b.size(), l.size()};
    for (size_t index = 0; n > 0 && index < 4; ++index) {
        const size_t expected = index == 0 ? n : n - 1;
        if (sizes[index] != expected) {
            std::snprintf(error.message, sizeof error.message,
                          "expected %zu numbers in %c, found %zu", expected, "cabl"[index],
                          sizes[index]);
            return fail(CAMAS_ERROR_SIZE_MISMATCH, error.message);
        }
    }
    const int64_t cost = camas(n, p.data(), c.data(), a.data(), b.data(), l.data(), callback);
    if (cost >= 0) {
        return cost;
    }
    // Bad input fails the same way again, and this form says where.
    const camas_instance instance = {n, p.data(), c.data(), a.data(), b.data(), l.data()};
    const bool placed =
        cost != CAMAS_ERROR_NO_MEMORY && camas_solve(&instance, nullptr, nullptr, &error) == cost;
    return fail(cost, placed ? error.message : camas_strerror(cost));
}
