// Right, and merges patients small to large, but adopts whichever vector of beds comes first.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    tree.assign(p, c, small_to_large, adopt_first);
    return tree.least_cost(p, c);
}
