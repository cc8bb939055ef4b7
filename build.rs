//! Generates the C header into `OUT_DIR`, and compiles the C++ overload into the static library.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    build_c_api();
}

#[cfg(feature = "capi")]
fn build_c_api() {
    // These are files, not folders, because make reads the list too and sees only a folder's own date.
    for path in ["cbindgen.toml", "include/camas.h", "include/camas_overload.cpp"] {
        println!("cargo::rerun-if-changed={path}");
    }
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut header = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid"));
    // In the order in which the header should read.
    for source in ["instance", "ffi/solve", "ffi/error", "ffi/grade", "ffi/text"] {
        let path = format!("src/{source}.rs");
        println!("cargo::rerun-if-changed={path}");
        header = header.with_src(path);
    }
    header.generate().expect("cbindgen understands src/ffi").write_to_file(out.join("camas.h"));

    // With no C++ runtime named, a C program that never pulls this member in needs none.
    let compiled = cc::Build::new()
        .cpp(true)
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
