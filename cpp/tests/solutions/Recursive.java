// Right, as a contestant writes it: a recursion that merges the smaller boxed list into the larger.
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;

class camas {
    private static final class Waiting {
        ArrayDeque<Integer> patients = new ArrayDeque<>(), beds = new ArrayDeque<>();
    }

    private static final List<List<int[]>> roads = new ArrayList<>();
    private static int[] patientsIn, bedsIn;
    private static long cost;

    private static ArrayDeque<Integer> merged(ArrayDeque<Integer> one, ArrayDeque<Integer> other) {
        if (one.size() < other.size()) {
            return merged(other, one);
        }
        one.addAll(other);
        return one;
    }

    private static Waiting visit(int town, int parent) {
        Waiting here = new Waiting();
        for (int i = 0; i < patientsIn[town]; i++) {
            here.patients.add(town + 1);
        }
        for (int i = 0; i < bedsIn[town]; i++) {
            here.beds.add(town + 1);
        }
        for (int[] road : roads.get(town)) {
            if (road[0] != parent) {
                Waiting below = visit(road[0], town);
                cost += (long)road[1] * (below.patients.size() + below.beds.size());
                here.patients = merged(here.patients, below.patients);
                here.beds = merged(here.beds, below.beds);
            }
        }
        while (!here.patients.isEmpty() && !here.beds.isEmpty()) {
            camasEvaluador.asignar(here.patients.pop(), here.beds.pop());
        }
        return here;
    }

    public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l) {
        patientsIn = p;
        bedsIn = c;
        for (int town = 0; town < p.length; town++) {
            roads.add(new ArrayList<>());
        }
        for (int road = 0; road < a.length; road++) {
            roads.get(a[road] - 1).add(new int[] {b[road] - 1, l[road]});
            roads.get(b[road] - 1).add(new int[] {a[road] - 1, l[road]});
        }
        visit(0, -1);
        return cost;
    }
}
