// verify INPUT OUTPUT: exits 0 if the calls use each patient and each bed once, and their distances
// add up to the cost printed. It shares no code or method with the library.
#include "solutions/task.h"

#include <fstream>

namespace {

// Distances by binary lifting.
class Distances {
    std::vector<Numbers> ancestor; // [k][town] is 2^k roads above town, or the root.
    Numbers depth;
    std::vector<long long> from_root;

  public:
    explicit Distances(const RootedTree &tree)
        : ancestor(1, tree.parent), depth(tree.parent.size()), from_root(tree.parent.size()) {
        ancestor[0][0] = 0;
        for (const int town : tree.breadth_first) {
            depth[town] = depth[ancestor[0][town]] + 1;
            from_root[town] = from_root[ancestor[0][town]] + tree.length[town];
        }
        for (size_t reach = 1; reach < depth.size(); reach *= 2) {
            Numbers doubled = ancestor.back();
            for (int &town : doubled) {
                town = ancestor.back()[town];
            }
            ancestor.push_back(doubled);
        }
    }

    long long between(int one, int other) const {
        const long long via_root = from_root[one] + from_root[other];
        if (depth[one] < depth[other]) {
            std::swap(one, other);
        }
        for (int k = 0, gap = depth[one] - depth[other]; gap > 0; ++k, gap /= 2) {
            one = gap % 2 == 1 ? ancestor[k][one] : one;
        }
        for (size_t k = ancestor.size(); one != other && k-- > 0;) {
            if (ancestor[k][one] != ancestor[k][other]) {
                one = ancestor[k][one];
                other = ancestor[k][other];
            }
        }
        return via_root - 2 * from_root[one == other ? one : ancestor[0][one]];
    }
};

} // namespace

int main(int argc, char **argv) {
    if (argc != 3) {
        return 2;
    }
    std::ifstream input(argv[1]), output(argv[2]);
    size_t n = 0;
    input >> n;
    Numbers p(n), c(n), a(n - 1), b(n - 1), l(n - 1);
    for (size_t town = 0; town < n; ++town) {
        input >> p[town] >> c[town];
    }
    for (size_t road = 0; road + 1 < n; ++road) {
        input >> a[road] >> b[road] >> l[road];
    }
    const Distances distances{RootedTree(a, b, l)};

    long long unspent = -1;
    output >> unspent;
    for (int from = 0, to = 0; output >> from >> to;) {
        --p.at(from - 1);
        --c.at(to - 1);
        unspent -= distances.between(from - 1, to - 1);
    }
    return input && output.eof() && unspent == 0 && p == Numbers(n) && c == Numbers(n) ? 0 : 1;
}
