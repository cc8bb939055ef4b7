//! Solutions that are right on the statement's example, with room for a mistake.

pub const DECLARATION: &str = "void asignar(int, int);";
const CALLS: &str = "asignar(1, 4); asignar(1, 3); asignar(3, 3); asignar(2, 3);";

/// `above` goes before the function, on line 5, and `first` goes inside it, on line 6.
pub fn cpp(above: &str, first: &str) -> String {
    format!(
        "#include <cstdio>\n#include <vector>\nusing V = std::vector<int>;\n{DECLARATION}\n{above}\n\
         long long camas(V &p, V&, V&, V&, V&) {{ {first} {CALLS} return 22; }}\n"
    )
}

pub fn java(above: &str, first: &str) -> String {
    let method = "static long camas(int[] p, int[] c, int[] a, int[] b, int[] l)";
    let calls = CALLS.replace("asignar", "camasEvaluador.asignar");
    format!("{above}\npublic class camas {{ {method} {{ {first} {calls} return 22; }} }}\n")
}
