// Assumes that each road joins a and a + 1, as in subtask 3.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers & /*b*/, Numbers &l) {
    Numbers length_after(p.size()), patients, beds;
    for (size_t road = 0; road < a.size(); ++road) {
        length_after[a[road] - 1] = l[road];
    }
    long long cost = 0;
    for (int town = 0; town < static_cast<int>(p.size()); ++town) {
        patients.insert(patients.end(), p[town], town + 1);
        beds.insert(beds.end(), c[town], town + 1);
        RootedTree::match(patients, beds);
        cost += static_cast<long long>(patients.size() + beds.size()) * length_after[town];
    }
    return cost;
}
