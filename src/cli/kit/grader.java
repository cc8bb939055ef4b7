// Evaluador de "Camas y pacientes": lee un caso, llama a camas(p, c, a, b, l) y muestra el
// resultado, seguido de las llamadas a asignar. No revisa que la respuesta sea correcta.
import java.io.IOException;
import java.util.Arrays;

// Ninguna clase es public, para que el mismo archivo sirva en el kit y en el juez.
class camasEvaluador {
    // Scanner y System.out.println se comen casi todo el tiempo disponible, por eso se lee y se
    // escribe por bloques.
    private static final byte[] bloque = new byte[1 << 16];
    private static int usados, cargados;

    private static int[] llamadas = new int[1024];
    private static int anotados;

    static void asignar(int puebloPaciente, int puebloCama) {
        if (anotados == llamadas.length) {
            llamadas = Arrays.copyOf(llamadas, 2 * anotados);
        }
        llamadas[anotados++] = puebloPaciente;
        llamadas[anotados++] = puebloCama;
    }

    public static void main(String[] argumentos) throws IOException {
        int n = leerEntero();
        int[] p = new int[n], c = new int[n];
        int[] a = new int[n - 1], b = new int[n - 1], l = new int[n - 1];
        for (int pueblo = 0; pueblo < n; pueblo++) {
            p[pueblo] = leerEntero();
            c[pueblo] = leerEntero();
        }
        for (int ruta = 0; ruta < n - 1; ruta++) {
            a[ruta] = leerEntero();
            b[ruta] = leerEntero();
            l[ruta] = leerEntero();
        }

        long gasto = camas.camas(p, c, a, b, l);
        System.out.print(gasto);
        System.out.print('\n');
        usados = 0;
        for (int i = 0; i < anotados; i++) {
            escribirEntero(llamadas[i], i % 2 == 0 ? ' ' : '\n');
        }
        System.out.write(bloque, 0, usados);
        System.out.flush();
    }

    // Devuelve -1 al terminar la entrada.
    private static int leerByte() throws IOException {
        if (usados >= cargados) {
            cargados = System.in.read(bloque);
            usados = 0;
        }
        return cargados < 0 ? -1 : bloque[usados++] & 0xff;
    }

    private static int leerEntero() throws IOException {
        int letra = leerByte();
        // Los bytes altos son la marca que algunos editores ponen al principio del archivo.
        while ((letra >= 0 && letra <= ' ') || letra == '+' || letra > 127) {
            letra = leerByte();
        }
        if (letra < '0' || letra > '9') {
            throw new IOException("la entrada no tiene el formato del enunciado: falta un entero");
        }
        int valor = 0;
        for (; letra >= '0' && letra <= '9'; letra = leerByte()) {
            valor = Math.addExact(Math.multiplyExact(valor, 10), letra - '0');
        }
        return valor;
    }

    private static void escribirEntero(int valor, char separador) {
        if (usados > bloque.length - 16) {
            System.out.write(bloque, 0, usados);
            usados = 0;
        }
        if (valor < 0) {
            bloque[usados++] = '-';
        }
        int cifras = 1;
        for (int resto = valor / 10; resto != 0; resto /= 10) {
            cifras++;
        }
        for (int i = cifras - 1; i >= 0; i--, valor /= 10) {
            bloque[usados + i] = (byte)('0' + Math.abs(valor % 10));
        }
        usados += cifras;
        bloque[usados++] = (byte)separador;
    }
}

// El juez ejecuta la clase de este nombre.
class grader extends camasEvaluador {}
