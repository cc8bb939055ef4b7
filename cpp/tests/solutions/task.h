// What the sample solutions share: the task's declarations, and a tree rooted the usual way.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

using Numbers = std::vector<int>;

void asignar(int patient_town, int bed_town);

// Towns are counted from 0, and town 0 is the root.
struct RootedTree {
    // For each town: (neighbour, length).
    std::vector<std::vector<std::pair<int, int>>> roads;
    Numbers breadth_first, parent, length;

    RootedTree(const Numbers &a, const Numbers &b, const Numbers &l)
        : roads(a.size() + 1), breadth_first(1, 0), parent(a.size() + 1, -1), length(a.size() + 1) {
        for (size_t road = 0; road < a.size(); ++road) {
            roads[a[road] - 1].emplace_back(b[road] - 1, l[road]);
            roads[b[road] - 1].emplace_back(a[road] - 1, l[road]);
        }
        breadth_first.reserve(roads.size());
        for (size_t next = 0; next < breadth_first.size(); ++next) {
            const int town = breadth_first[next];
            for (const auto &road : roads[town]) {
                if (road.first != parent[town]) {
                    parent[road.first] = town;
                    length[road.first] = road.second;
                    breadth_first.push_back(road.first);
                }
            }
        }
    }

    long long least_cost(const Numbers &p, const Numbers &c) const {
        Numbers surplus(p.size());
        long long cost = 0;
        for (size_t index = p.size() - 1; index > 0; --index) {
            const int town = breadth_first[index];
            surplus[town] += p[town] - c[town];
            surplus[parent[town]] += surplus[town];
            cost += static_cast<long long>(length[town]) * std::abs(surplus[town]);
        }
        return cost;
    }

    // From the leaves up, each town matches what it can and hands the rest to its parent.
    template <class MergePatients, class MergeBeds>
    void assign(const Numbers &p, const Numbers &c, MergePatients merge_patients,
                MergeBeds merge_beds) const {
        std::vector<Numbers> patients(p.size()), beds(p.size());
        for (size_t index = p.size(); index-- > 0;) {
            const int town = breadth_first[index];
            patients[town].insert(patients[town].end(), p[town], town + 1);
            beds[town].insert(beds[town].end(), c[town], town + 1);
            match(patients[town], beds[town]);
            if (town != 0) {
                merge_patients(patients[parent[town]], patients[town]);
                merge_beds(beds[parent[town]], beds[town]);
            }
        }
    }

    static void match(Numbers &patients, Numbers &beds) {
        for (; !patients.empty() && !beds.empty(); patients.pop_back(), beds.pop_back()) {
            asignar(patients.back(), beds.back());
        }
    }
};

inline void copy_and_keep(Numbers &into, Numbers &from) {
    into.insert(into.end(), from.begin(), from.end());
}

inline void adopt_first(Numbers &into, Numbers &from) {
    into.empty() ? into.swap(from) : copy_and_keep(into, from);
}

inline void copy_into(Numbers &into, Numbers &from) {
    copy_and_keep(into, from);
    Numbers().swap(from);
}

inline void small_to_large(Numbers &into, Numbers &from) {
    if (into.size() < from.size()) {
        into.swap(from);
    }
    copy_into(into, from);
}

// Lists a town once for each of its patients, or of its beds.
inline Numbers each_unit(const Numbers &counts) {
    Numbers towns;
    for (int town = 0; town < static_cast<int>(counts.size()); ++town) {
        towns.insert(towns.end(), counts[town], town);
    }
    return towns;
}
