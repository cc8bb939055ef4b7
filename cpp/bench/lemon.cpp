// The task as a general minimum-cost flow, by LEMON's network simplex. It gives the cost alone.
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <vector>

using Graph = lemon::SmartDigraph;
using Numbers = std::vector<int>;

long long camas(Numbers &p, Numbers &c, Numbers &a, Numbers &b, Numbers &l) {
    Graph graph;
    Graph::NodeMap<int> supply(graph);
    Graph::ArcMap<long long> length(graph);
    for (size_t town = 0; town < p.size(); ++town) {
        supply.set(graph.addNode(), p[town] - c[town]);
    }
    for (size_t road = 0; road < a.size(); ++road) {
        const auto one = Graph::nodeFromId(a[road] - 1), other = Graph::nodeFromId(b[road] - 1);
        length.set(graph.addArc(one, other), l[road]);
        length.set(graph.addArc(other, one), l[road]);
    }
    lemon::NetworkSimplex<Graph, int, long long> simplex(graph);
    simplex.costMap(length).supplyMap(supply).run();
    return simplex.totalCost();
}
