//! Generates the C header into `OUT_DIR`, and compiles the C++ overload into the static library.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "capi")]
    build_c_api();
}

#[cfg(feature = "capi")]
fn build_c_api() {
    for path in ["cbindgen.toml", "src/ffi", "src/instance.rs", "cpp/overload.cpp"] {
        println!("cargo::rerun-if-changed={path}");
    }
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut header = cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file("cbindgen.toml").expect("cbindgen.toml is valid"));
    // In the order in which the header should read.
    for source in ["instance", "ffi/solve", "ffi/error", "ffi/grade", "ffi/text"] {
        header = header.with_src(format!("src/{source}.rs"));
    }
    header.generate().expect("cbindgen understands src/ffi").write_to_file(out.join("camas.h"));

    // With no C++ runtime named, a C program that never pulls this member in needs none.
    cc::Build::new()
        .cpp(true)
        .cpp_link_stdlib(None)
        .std("c++11")
        .include(&out)
        .file("cpp/overload.cpp")
        .compile("camas_overload");
}
