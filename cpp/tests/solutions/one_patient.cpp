// For subtask 1. It counts towns from 0, and yet starts its search as if 0 were no town.
#include "task.h"

namespace {

const int no_town = 0;

// NOLINTNEXTLINE(misc-no-recursion)
void measure(const RootedTree &tree, int town, int previous, std::vector<long long> &distance) {
    for (const auto &road : tree.roads[town]) {
        if (road.first != previous) {
            distance[road.first] = distance[town] + road.second;
            measure(tree, road.first, town, distance);
        }
    }
}

} // namespace

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const Numbers patients = each_unit(p), beds = each_unit(c);
    if (patients.size() != 1) {
        return 0;
    }
    std::vector<long long> distance(p.size());
    measure(RootedTree(a, b, l), patients[0], no_town, distance);
    asignar(patients[0] + 1, beds[0] + 1);
    return distance[beds[0]];
}
