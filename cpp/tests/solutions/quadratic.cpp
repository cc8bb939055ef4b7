// Right, but it copies every waiting patient along every road: quadratic on a long path.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    tree.assign(p, c, copy_into, copy_into);
    return tree.least_cost(p, c);
}
