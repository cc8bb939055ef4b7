// The function that the original evaluator calls, over the C ABI.
#include <camas.h>

#include <stdexcept>
#include <string>
#include <vector>

// The grader defines it.
void asignar(int patient_town, int bed_town);

namespace {

void require_size(const char *name, const std::vector<int> &numbers, size_t size) {
    if (numbers.size() != size) {
        throw std::invalid_argument("camas: expected " + std::to_string(size) + " numbers in " +
                                    name + ", found " + std::to_string(numbers.size()));
    }
}

} // namespace

long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l) {
    const size_t n = p.size();
    if (n > 0) {
        require_size("c", c, n);
        require_size("a", a, n - 1);
        require_size("b", b, n - 1);
        require_size("l", l, n - 1);
    }
    const int64_t cost = camas(n, p.data(), c.data(), a.data(), b.data(), l.data(), asignar);
    if (cost >= 0) {
        return cost;
    }
    if (cost == CAMAS_ERROR_NO_MEMORY || cost == CAMAS_ERROR_INTERNAL) {
        throw std::runtime_error(std::string("camas: ") + camas_strerror(cost));
    }
    // Bad input fails the same way again, and this form says where.
    const camas_instance instance = {n, p.data(), c.data(), a.data(), b.data(), l.data()};
    camas_error error = {};
    camas_solve(&instance, nullptr, nullptr, &error);
    throw std::invalid_argument(std::string("camas: ") + error.message);
}
