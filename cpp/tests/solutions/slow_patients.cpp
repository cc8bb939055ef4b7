// Right, and merges beds small to large, but copies every waiting patient along every road.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    tree.assign(p, c, copy_and_keep, small_to_large);
    return tree.least_cost(p, c);
}
