// Evaluador de "Camas y pacientes": lee un caso, llama a camas(p, c, a, b, l) y muestra el
// resultado, seguido de las llamadas a asignar. No revisa la entrada ni la respuesta.
#include <iostream>
#include <utility>
#include <vector>

long long camas(std::vector<int> &p, std::vector<int> &c, std::vector<int> &a, std::vector<int> &b,
                std::vector<int> &l);

namespace {
std::vector<std::pair<int, int>> llamadas;
}

void asignar(int puebloPaciente, int puebloCama) {
    llamadas.emplace_back(puebloPaciente, puebloCama);
}

int main() {
    std::ios::sync_with_stdio(false);
    int n = 0;
    std::cin >> n;
    std::vector<int> p(n), c(n), a(n - 1), b(n - 1), l(n - 1);
    for (int pueblo = 0; pueblo < n; ++pueblo) {
        std::cin >> p[pueblo] >> c[pueblo];
    }
    for (int ruta = 0; ruta < n - 1; ++ruta) {
        std::cin >> a[ruta] >> b[ruta] >> l[ruta];
    }

    const long long gasto = camas(p, c, a, b, l);
    std::cout << gasto << '\n';
    for (const auto &llamada : llamadas) {
        std::cout << llamada.first << ' ' << llamada.second << '\n';
    }
}
