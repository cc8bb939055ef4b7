//! Compiles the C++ overload into an archive of its own, `libcamas_overload.a` in `OUT_DIR`.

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
    for variable in ["CXX", "CXXFLAGS", "AR"] {
        println!("cargo::rerun-if-env-changed={variable}");
    }

    let compiled = cc::Build::new()
        // Cargo would put it into libcamas.a, where it would stand in for a missing solution.
        .cargo_metadata(false)
        .cpp(true)
        // CXXFLAGS may hold quotes, as it may for make and CMake.
        .shell_escaped_flags(true)
        .std("c++11")
        .file("include/camas_overload.cpp")
        .try_compile("camas_overload");
    if let Err(error) = compiled {
        // `cargo check` for another system should not need that system's C++ compiler.
        let variable = std::env::var_os;
        let excused = variable("TARGET") != variable("HOST") && variable("CXX").is_none();
        assert!(excused, "cannot compile the C++ overload: {error}");
        println!("cargo::warning=the C++ overload was not built: name a compiler with CXX");
    }
}
