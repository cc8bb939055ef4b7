// Right: a breadth-first order, and linked lists of patients and of beds that are spliced upwards.
class camas {
    // One list for each town, of the units (patients, or beds) that wait in its subtree.
    private static final class Lists {
        final int[] home, next, first, last;

        Lists(int[] counts) {
            int units = 1; // Unit 0 ends a list.
            for (int count : counts) {
                units += count;
            }
            home = new int[units];
            next = new int[units];
            first = new int[counts.length];
            last = new int[counts.length];
            for (int town = 0, unit = 1; town < counts.length; town++) {
                for (int i = 0; i < counts[town]; i++, unit++) {
                    home[unit] = town + 1;
                    prepend(town, unit, unit);
                }
            }
        }

        void prepend(int town, int from, int to) {
            next[to] = first[town];
            last[town] = first[town] == 0 ? to : last[town];
            first[town] = from;
        }

        void handOver(int town, int parent) {
            if (first[town] != 0) {
                prepend(parent, first[town], last[town]);
            }
        }

        int pop(int town) {
            int unit = first[town];
            first[town] = next[unit];
            return home[unit];
        }
    }

    public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l) {
        int n = p.length;
        // Exits 2r + 2 and 2r + 3 are road r, one way and the other.
        int[] firstExit = new int[n], nextExit = new int[2 * n], target = new int[2 * n];
        for (int exit = 2; exit < 2 * n; exit++) {
            int road = exit / 2 - 1, from = (exit % 2 == 0 ? a : b)[road] - 1;
            target[exit] = a[road] + b[road] - 2 - from;
            nextExit[exit] = firstExit[from];
            firstExit[from] = exit;
        }
        int[] order = new int[n], cameBy = new int[n];
        for (int done = 0, found = 1; done < n; done++) {
            for (int exit = firstExit[order[done]]; exit != 0; exit = nextExit[exit]) {
                if (exit != (cameBy[order[done]] ^ 1)) {
                    cameBy[target[exit]] = exit;
                    order[found++] = target[exit];
                }
            }
        }

        Lists patients = new Lists(p), beds = new Lists(c);
        int[] surplus = new int[n];
        long cost = 0;
        for (int index = n - 1; index >= 0; index--) {
            int town = order[index];
            while (patients.first[town] != 0 && beds.first[town] != 0) {
                camasEvaluador.asignar(patients.pop(town), beds.pop(town));
            }
            if (index > 0) {
                int parent = target[cameBy[town] ^ 1];
                surplus[town] += p[town] - c[town];
                surplus[parent] += surplus[town];
                cost += (long)l[cameBy[town] / 2 - 1] * Math.abs(surplus[town]);
                patients.handOver(town, parent);
                beds.handOver(town, parent);
            }
        }
        return cost;
    }
}
