// Right, in the olympiad's usual form: a branch for each subtask, and a test that picks one.
#include "task.h"

namespace {

bool has_one_patient(const Numbers &p) {
    int patients = 0;
    for (size_t town = 0; town < p.size(); ++town) {
        patients += p[town];
    }
    return patients == 1;
}

bool has_one_hospital(const Numbers &c) {
    int hospitals = 0;
    for (size_t town = 0; town < c.size(); ++town) {
        hospitals += c[town] > 0;
    }
    return hospitals == 1;
}

bool is_a_row(const Numbers &a, const Numbers &b) {
    for (size_t road = 0; road < a.size(); ++road) {
        if (b[road] != a[road] + 1) {
            return false;
        }
    }
    return true;
}

int first_with_any(const Numbers &counts) {
    int town = 0;
    while (counts[town] == 0) {
        ++town;
    }
    return town;
}

std::vector<long long> distances_from(const RootedTree &tree, int start) {
    std::vector<long long> distance(tree.roads.size(), -1);
    distance[start] = 0;
    Numbers reached(1, start);
    for (size_t next = 0; next < reached.size(); ++next) {
        const int town = reached[next];
        for (const auto &road : tree.roads[town]) {
            if (distance[road.first] < 0) {
                distance[road.first] = distance[town] + road.second;
                reached.push_back(road.first);
            }
        }
    }
    return distance;
}

// Subtask 1: the patient and the bed climb to their common ancestor.
long long send_the_patient(const RootedTree &tree, const Numbers &p, const Numbers &c) {
    int home = first_with_any(p), bed = first_with_any(c);
    asignar(home + 1, bed + 1);
    Numbers depth(p.size());
    for (size_t index = 1; index < p.size(); ++index) {
        const int town = tree.breadth_first[index];
        depth[town] = depth[tree.parent[town]] + 1;
    }
    long long cost = 0;
    const auto climb = [&](int &town) {
        cost += tree.length[town];
        town = std::max(tree.parent[town], 0);
    };
    while (depth[home] > depth[bed]) {
        climb(home);
    }
    while (depth[bed] > depth[home]) {
        climb(bed);
    }
    while (home != bed) {
        climb(home);
        climb(bed);
    }
    return cost;
}

// Subtask 2.
long long send_to_the_hospital(const RootedTree &tree, const Numbers &p, const Numbers &c) {
    const int hospital = first_with_any(c);
    const std::vector<long long> distance = distances_from(tree, hospital);
    long long cost = 0;
    for (int town = 0; town < static_cast<int>(p.size()); ++town) {
        const long long trip = distance[town];
        cost += trip * p[town];
        for (int patient = 0; patient < p[town]; ++patient) {
            asignar(town + 1, hospital + 1);
        }
    }
    return cost;
}

// Subtask 3: from left to right, each patient takes the first free bed.
long long match_along_the_row(const Numbers &p, const Numbers &c, const Numbers &a,
                              const Numbers &l) {
    Numbers length_after(p.size());
    for (size_t road = 0; road < a.size(); ++road) {
        length_after[a[road] - 1] = l[road];
    }
    long long cost = 0;
    long long surplus = 0;
    for (size_t town = 0; town < p.size(); ++town) {
        surplus += p[town] - c[town];
        cost += std::abs(surplus) * length_after[town];
    }
    const Numbers patients = each_unit(p), beds = each_unit(c);
    for (size_t patient = 0; patient < patients.size(); ++patient) {
        asignar(patients[patient] + 1, beds[patient] + 1);
    }
    return cost;
}

// Subtask 4: each patient and each bed walks towards the root, until it meets one of the other
// kind.
long long walk_to_the_root(const RootedTree &tree, const Numbers &p, const Numbers &c) {
    const int matched = -1;
    const Numbers patients = each_unit(p), beds = each_unit(c);
    Numbers patient_at = patients, bed_at = beds;
    long long cost = 0;
    for (size_t index = p.size(); index-- > 0;) {
        const int town = tree.breadth_first[index];
        for (size_t patient = 0; patient < patients.size(); ++patient) {
            for (size_t bed = 0; patient_at[patient] == town && bed < beds.size(); ++bed) {
                if (bed_at[bed] == town) {
                    asignar(patients[patient] + 1, beds[bed] + 1);
                    patient_at[patient] = bed_at[bed] = matched;
                }
            }
        }
        for (Numbers *places : {&patient_at, &bed_at}) {
            for (int &place : *places) {
                if (place == town) {
                    place = tree.parent[town];
                    cost += tree.length[town];
                }
            }
        }
    }
    return cost;
}

} // namespace

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    if (is_a_row(a, b)) {
        return match_along_the_row(p, c, a, l);
    }
    if (has_one_patient(p)) {
        return send_the_patient(tree, p, c);
    }
    if (has_one_hospital(c)) {
        return send_to_the_hospital(tree, p, c);
    }
    if (p.size() <= 2000 && each_unit(p).size() <= 100) {
        return walk_to_the_root(tree, p, c);
    }
    if (p.size() <= 2000) {
        // Subtask 5.
        tree.assign(p, c, copy_into, copy_into);
    } else {
        // Subtask 6.
        tree.assign(p, c, small_to_large, small_to_large);
    }
    return tree.least_cost(p, c);
}
