// Makes no calls.
#include "task.h"

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    return RootedTree(a, b, l).least_cost(p, c);
}
