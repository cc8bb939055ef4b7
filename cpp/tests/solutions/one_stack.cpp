// One stack over a depth-first order: a subtree's bed may go to a patient from outside while one
// inside still waits. It recurses, so it also needs the judge's large stack.
#include "task.h"

namespace {

Numbers patients, beds;

// NOLINTNEXTLINE(misc-no-recursion)
void visit(const RootedTree &tree, const Numbers &p, const Numbers &c, int town) {
    patients.insert(patients.end(), p[town], town + 1);
    beds.insert(beds.end(), c[town], town + 1);
    RootedTree::match(patients, beds);
    for (const auto &road : tree.roads[town]) {
        if (road.first != tree.parent[town]) {
            visit(tree, p, c, road.first);
        }
    }
}

} // namespace

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    visit(tree, p, c, 0);
    return tree.least_cost(p, c);
}
