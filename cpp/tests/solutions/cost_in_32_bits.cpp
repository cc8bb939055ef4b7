// Right, until the cost overflows.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    tree.assign(p, c, small_to_large, small_to_large);
    return static_cast<int>(tree.least_cost(p, c));
}
