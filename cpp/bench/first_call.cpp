// A grader that times the one call of a fresh process. It reads and writes as the plain grader
// does, and prints the call's seconds on standard error.
#include <chrono>
#include <iostream>
#include <numeric>
#include <vector>

using Numbers = std::vector<int>;

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l);

namespace {
// Sized and touched before the clock starts, so that no side pays for the grader's memory.
Numbers recorded;
size_t recorded_len = 0;
} // namespace

void asignar(int patient_town, int bed_town) {
    recorded.at(recorded_len + 1) = bed_town;
    recorded[recorded_len] = patient_town;
    recorded_len += 2;
}

int main() {
    std::ios::sync_with_stdio(false);
    size_t n = 0;
    std::cin >> n;
    Numbers p(n), c(n), a(n - 1), b(n - 1), l(n - 1);
    for (size_t town = 0; town < n; ++town) {
        std::cin >> p[town] >> c[town];
    }
    for (size_t road = 0; road + 1 < n; ++road) {
        std::cin >> a[road] >> b[road] >> l[road];
    }
    recorded.assign(2 * std::accumulate(p.begin(), p.end(), size_t{0}), -1);

    const auto start = std::chrono::steady_clock::now();
    const long long cost = camas(p, c, a, b, l);
    std::cerr << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();

    std::cout << cost << '\n';
    for (size_t index = 0; index < recorded_len; index += 2) {
        std::cout << recorded[index] << ' ' << recorded[index + 1] << '\n';
    }
}
