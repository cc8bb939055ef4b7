// Right, but a town adopts the vector that reaches it first and copies the others, which it never
// frees: quadratic in time and memory where the large pile comes second.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const RootedTree tree(a, b, l);
    tree.assign(p, c, adopt_first, adopt_first);
    return tree.least_cost(p, c);
}
