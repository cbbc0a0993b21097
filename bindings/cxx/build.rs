//! Generates and compiles the C++ half of the bridge. Its headers go to `target/cxxbridge`.

fn main() {
    println!("cargo::rerun-if-changed=src/bridge.rs");
    println!("cargo::rerun-if-changed=include");
    cxx_build::bridge("src/bridge.rs")
        .include("include")
        .std("c++17")
        .define("RUST_CXX_NO_EXCEPTIONS", None)
        .flag_if_supported("-fno-exceptions")
        .flag_if_supported("-fno-rtti")
        .compile("behavior-cxx-glue");
}
