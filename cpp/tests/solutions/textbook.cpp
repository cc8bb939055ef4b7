// Right: adjacency lists, breadth-first order, and vectors merged small to large.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    tree.assign(p, c, small_to_large, small_to_large);
    return tree.least_cost(p, c);
}
