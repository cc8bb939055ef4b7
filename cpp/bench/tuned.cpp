// What a strong contestant would write: it peels leaves by XOR, and splices linked lists of
// (town, count). It checks nothing.
#include <algorithm>
#include <cstdlib>
#include <vector>

using Numbers = std::vector<int>;

void asignar(int patient_town, int bed_town);

namespace {

struct Town {
    int degree, neighbours, lengths;
    // Patients minus beds in the subtree, and the list of the towns that they wait in.
    int surplus, first, last;
};

struct Waiting {
    int count, next;
};

} // namespace

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const int n = static_cast<int>(p.size());
    std::vector<Town> towns(n + 1);
    std::vector<Waiting> waiting(n + 1);
    for (int town = 1; town <= n; ++town) {
        for (int stays = std::min(p[town - 1], c[town - 1]); stays > 0; --stays) {
            asignar(town, town);
        }
        const int surplus = p[town - 1] - c[town - 1];
        towns[town] = {0, 0, 0, surplus, surplus != 0 ? town : 0, town};
        waiting[town].count = std::abs(surplus);
    }
    for (int road = 0; road < n - 1; ++road) {
        Town &one = towns[a[road]], &other = towns[b[road]];
        ++one.degree, one.neighbours ^= b[road], one.lengths ^= l[road];
        ++other.degree, other.neighbours ^= a[road], other.lengths ^= l[road];
    }

    long long cost = 0;
    for (int start = 1; start <= n; ++start) {
        for (int town = start; town <= start && towns[town].degree == 1;) {
            Town &leaf = towns[town], &parent = towns[leaf.neighbours];
            leaf.degree = 0;
            --parent.degree, parent.neighbours ^= town, parent.lengths ^= leaf.lengths;
            cost += static_cast<long long>(leaf.lengths) * std::abs(leaf.surplus);
            if ((leaf.surplus > 0) != (parent.surplus > 0)) {
                int &patient = (leaf.surplus > 0 ? leaf : parent).first;
                int &bed = (leaf.surplus > 0 ? parent : leaf).first;
                while (patient != 0 && bed != 0) {
                    const int count = std::min(waiting[patient].count, waiting[bed].count);
                    for (int call = 0; call < count; ++call) {
                        asignar(patient, bed);
                    }
                    for (int *head : {&patient, &bed}) {
                        if ((waiting[*head].count -= count) == 0) {
                            *head = waiting[*head].next;
                        }
                    }
                }
            }
            if (leaf.first != 0) {
                waiting[leaf.last].next = parent.first;
                parent.last = parent.first != 0 ? parent.last : leaf.last;
                parent.first = leaf.first;
            }
            parent.surplus += leaf.surplus;
            town = leaf.neighbours;
        }
    }
    return cost;
}
