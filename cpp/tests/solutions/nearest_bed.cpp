// Greedy: town by town, patients take the nearest free beds, found by Dijkstra's search.
#include "task.h"

#include <queue>
#include <tuple>

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    long long cost = 0;
    for (int home = 0; home < static_cast<int>(p.size()); ++home) {
        // (minus the distance, town, the town before it)
        std::priority_queue<std::tuple<long long, int, int>> frontier;
        frontier.emplace(0, home, -1);
        while (p[home] > 0) {
            long long nearness = 0;
            int town = 0, previous = 0;
            std::tie(nearness, town, previous) = frontier.top();
            frontier.pop();
            for (; p[home] > 0 && c[town] > 0; --p[home], --c[town]) {
                asignar(home + 1, town + 1);
                cost -= nearness;
            }
            for (const auto &road : tree.roads[town]) {
                if (road.first != previous) {
                    frontier.emplace(nearness - road.second, road.first, town);
                }
            }
        }
    }
    return cost;
}
