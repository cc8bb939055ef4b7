// The plain grader of "Camas y pacientes". It stands alone: link it with a solution, or with
// libcamas.a. Like the contest's evaluator, it trusts its input and does not judge the calls.
#include <iostream>
#include <utility>
#include <vector>

long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l);

namespace {
std::vector<std::pair<int, int>> recorded_calls;
}

void asignar(int patient_town, int bed_town) {
    recorded_calls.emplace_back(patient_town, bed_town);
}

int main() {
    std::ios::sync_with_stdio(false);
    int towns = 0;
    std::cin >> towns;
    std::vector<int> p(towns), c(towns), a(towns - 1), b(towns - 1), l(towns - 1);
    for (int town = 0; town < towns; ++town) {
        std::cin >> p[town] >> c[town];
    }
    for (int road = 0; road < towns - 1; ++road) {
        std::cin >> a[road] >> b[road] >> l[road];
    }

    const long long cost = camas(p, c, a, b, l);
    std::cout << cost << '\n';
    for (const auto &call : recorded_calls) {
        std::cout << call.first << ' ' << call.second << '\n';
    }
}
