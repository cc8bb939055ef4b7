#include <vector>

using std::vector;

// La define el evaluador. Hay que llamarla una vez por cada paciente, incluso por los que se quedan
// en su pueblo. Los pueblos se numeran desde 1.
void asignar(int puebloPaciente, int puebloCama);

// El pueblo i tiene p[i - 1] pacientes y c[i - 1] camas.
// La ruta i une los pueblos a[i - 1] y b[i - 1], y mide l[i - 1] km.
// Debe devolver el menor gasto total de combustible, en decilitros.
long long camas(vector<int> &p, vector<int> &c, vector<int> &a, vector<int> &b, vector<int> &l) {
    // Completar.
    return 0;
}
