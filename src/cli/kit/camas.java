// Para probar con el ejemplo del enunciado:
//     javac camas.java camasEvaluador.java
//     java -Xss64M camasEvaluador < camas1.in
// Al juez se manda solamente este archivo. Conviene no usar tildes, ni en los comentarios.
public class camas {
    // El pueblo i tiene p[i - 1] pacientes y c[i - 1] camas.
    // La ruta i une los pueblos a[i - 1] y b[i - 1], y mide l[i - 1] km.
    // Debe devolver el menor gasto total de combustible, en decilitros.
    public static long camas(int[] p, int[] c, int[] a, int[] b, int[] l) {
        // Completar. Hay que llamar a camasEvaluador.asignar(puebloPaciente, puebloCama) una vez
        // por cada paciente, incluso por los que se quedan en su pueblo. Los pueblos se numeran
        // desde 1.
        return 0;
    }
}
