//! The files that a contestant sees. They are in Spanish like the statement, and in ASCII, which
//! javac reads under any locale. Each grader also serves as the judge's own.

pub const CPP_GRADER: &str = include_str!("../../../cpp/grader.cpp");
pub const JAVA_GRADER: &str = include_str!("grader.java");
/// The solutions to fill in.
pub const CPP_BLANK: &str = include_str!("camas.cpp");
pub const JAVA_BLANK: &str = include_str!("camas.java");

/// CMS gives these names to the files that it compiles.
pub const CPP_GRADER_FILE: &str = "grader.cpp";
pub const JAVA_GRADER_FILE: &str = "grader.java";
pub const JAVA_SOLUTION_FILE: &str = "camas.java";

pub const GRADERS: [KitFile; 2] = [
    KitFile { name: CPP_GRADER_FILE, text: CPP_GRADER },
    KitFile { name: JAVA_GRADER_FILE, text: JAVA_GRADER },
];

/// A zip that contestants download.
pub struct Kit {
    pub name: &'static str,
    pub files: &'static [KitFile<'static>],
}

pub struct KitFile<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

/// `package` adds the statement's example to each, as `camas1.in`.
pub const KITS: [Kit; 2] = [
    Kit {
        name: "camas-cpp.zip",
        files: &[
            KitFile { name: "camas.cpp", text: CPP_BLANK },
            KitFile { name: "camasEvaluador.cpp", text: CPP_GRADER },
            KitFile { name: "Makefile", text: include_str!("Makefile") },
        ],
    },
    Kit {
        name: "camas-java.zip",
        files: &[
            KitFile { name: JAVA_SOLUTION_FILE, text: JAVA_BLANK },
            KitFile { name: "camasEvaluador.java", text: JAVA_GRADER },
        ],
    },
];
