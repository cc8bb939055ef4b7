// For subtasks 1 and 4: the Hungarian method, with an infinity that a long trip can pass.
#include "task.h"

namespace {

using Costs = std::vector<long long>;

const long long infinity = 1000000000;

// Gives the row that each column takes. Both count from 1, and column 0 is where a search starts.
Numbers cheapest_rows(const std::vector<Costs> &cost) {
    const int size = static_cast<int>(cost.size());
    Costs row_price(size), column_price(size);
    Numbers row_of(size), came_from(size);
    for (int new_row = 1; new_row < size; ++new_row) {
        row_of[0] = new_row;
        Costs slack(size, infinity);
        std::vector<bool> is_reached(size);
        int column = 0;
        while (row_of[column] != 0) {
            is_reached[column] = true;
            const int row = row_of[column];
            long long step = infinity;
            int nearest = 0;
            for (int other = 1; other < size; ++other) {
                const long long reduced = cost[row][other] - row_price[row] - column_price[other];
                if (!is_reached[other] && reduced < slack[other]) {
                    slack[other] = reduced;
                    came_from[other] = column;
                }
                if (!is_reached[other] && slack[other] < step) {
                    step = slack[other];
                    nearest = other;
                }
            }
            for (int other = 0; other < size; ++other) {
                if (is_reached[other]) {
                    row_price[row_of[other]] += step;
                    column_price[other] -= step;
                } else {
                    slack[other] -= step;
                }
            }
            column = nearest;
        }
        for (; column != 0; column = came_from[column]) {
            row_of[column] = row_of[came_from[column]];
        }
    }
    return row_of;
}

long long distance(const RootedTree &tree, const Numbers &depth, int one, int other) {
    long long km = 0;
    while (one != other) {
        int &deeper = depth[one] > depth[other] ? one : other;
        km += tree.length[deeper];
        deeper = tree.parent[deeper];
    }
    return km;
}

} // namespace

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    const Numbers patients = each_unit(p), beds = each_unit(c);
    if (patients.size() > 100) {
        return 0;
    }
    const RootedTree tree(a, b, l);
    Numbers depth(p.size());
    for (const int town : tree.breadth_first) {
        depth[town] = town == 0 ? 0 : depth[tree.parent[town]] + 1;
    }
    std::vector<Costs> cost(patients.size() + 1, Costs(beds.size() + 1));
    for (size_t row = 1; row <= patients.size(); ++row) {
        for (size_t column = 1; column <= beds.size(); ++column) {
            cost[row][column] = distance(tree, depth, patients[row - 1], beds[column - 1]);
        }
    }

    const Numbers row_of = cheapest_rows(cost);
    long long total = 0;
    for (size_t column = 1; column <= beds.size(); ++column) {
        asignar(patients[row_of[column] - 1] + 1, beds[column - 1] + 1);
        total += cost[row_of[column]][column];
    }
    return total;
}
