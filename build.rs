//! Compiles the C++ overload into the static library.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    compile_overload();
}

#[cfg(feature = "capi")]
fn compile_overload() {
    // These are files, not folders, because make reads the list too and sees only a folder's own date.
    println!("cargo::rerun-if-changed=include/camas.h");
    println!("cargo::rerun-if-changed=include/camas_overload.cpp");

    let compiled = cc::Build::new()
        .cpp(true)
        // CXXFLAGS may hold quotes, as it may for make and CMake.
        .shell_escaped_flags(true)
        // With no C++ runtime named, a C program that never pulls this member in needs none.
        .cpp_link_stdlib(None)
        .std("c++11")
        .file("include/camas_overload.cpp")
        .try_compile("camas_overload");
    if let Err(error) = compiled {
        // `cargo check` for another system should not need that system's C++ compiler.
        let variable = std::env::var_os;
        let excused = variable("TARGET") != variable("HOST") && variable("CXX").is_none();
        assert!(excused, "cannot compile the C++ overload: {error}");
        println!("cargo::warning=libcamas.a will lack the C++ overload: name a compiler with CXX");
    }
}
