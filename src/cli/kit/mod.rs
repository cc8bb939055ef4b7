//! The files that a contestant sees. They are in Spanish like the statement, and in ASCII, which
//! javac reads under any locale. Each grader also serves as the judge's own.

pub const CPP_GRADER: &str = include_str!("../../../cpp/grader.cpp");
pub const JAVA_GRADER: &str = include_str!("grader.java");

/// Each kit's name and files. The example is added as `camas1.in`.
pub const KITS: [(&str, &[(&str, &str)]); 2] = [
    (
        "camas-cpp.zip",
        &[
            ("camas.cpp", include_str!("camas.cpp")),
            ("camasEvaluador.cpp", CPP_GRADER),
            ("Makefile", include_str!("Makefile")),
        ],
    ),
    (
        "camas-java.zip",
        &[("camas.java", include_str!("camas.java")), ("camasEvaluador.java", JAVA_GRADER)],
    ),
];
