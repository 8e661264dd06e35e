"""Rust's further forms, the symbols that its types of text get, and that the code is built as its user builds it."""
import subprocess

from support import SUBJECTS, Case, full_size, lengthy, verdicts

DEBIANS = {"RUSTC": "/usr/bin/rustc", "CARGO": "/usr/bin/cargo"}
RIGHT = "pub fn sort(t: &[u8]) -> Vec<usize> { let mut s: Vec<usize> = (0..t.len()).collect(); s.sort_by_key(|&i| &t[i..]); s }\n"


@full_size
class Rust(Case):
    def verify(self, function, *more, **options):
        source = f"{SUBJECTS}/languages/kinds.rs:{function}"
        return verdicts(self.out("verify", "--source", source, "--max-size", 8, "--first", "--shrink", 0, *more, **options))[0]

    def check_wrong(self, function):
        row = self.verify(function, status=1)
        self.assertEqual(row[2], "FAILED")
        self.assertRegex(row[4], "^wrong-answer")

    @lengthy
    def test_lengthy_both_arrays_the_inverse_transform_and_extensions(self):
        for kind, function in (("sa-lcp", "sa_lcp"), ("unbwt", "unbwt"), ("lce", "lce")):
            with self.subTest(kind):
                row = self.verify(function, "--kind", kind)
                self.assertEqual(row[:3], [kind, function, "ok"])
                self.assertGreater(int(row[3]), 30)

    @lengthy
    def test_lengthy_a_wide_type_gets_wide_symbols(self):
        self.assertEqual(self.verify("keeps_low_bytes", "--contract", "symbols=0-255")[2], "ok")
        self.check_wrong("keeps_low_bytes")

    @lengthy
    def test_lengthy_a_string_gets_more_than_ascii(self):
        self.check_wrong("compares_signed_bytes")

    @lengthy
    def test_lengthy_an_output_is_zeroed_only_by_contract(self):
        self.check_wrong("counts_on_zeros")
        self.assertEqual(self.verify("counts_on_zeros", "--contract", "output=zeroed")[2], "ok")

    @lengthy
    def test_lengthy_the_release_build_is_verified(self):
        self.check_wrong("sorts_in_an_assertion")


@full_size
class Builds(Case):
    def put(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        self.write(name, content)

    def crate(self, folder, name, code, more=""):
        self.put(f"{folder}/Cargo.toml", f'[package]\nname = "{name}"\nversion = "1.0.0"\nedition = "2021"\n{more}')
        self.put(f"{folder}/src/lib.rs", code)

    def state(self):
        return {path: path.is_dir() or (path.read_bytes(), path.stat().st_mtime_ns) for path in (self.folder / "my code").rglob("*")}

    def fault(self, source, flags, env):
        """What is wrong with the source, and the source files that went in. Nothing may be written beside them."""
        before = self.state()
        self.write("files", "")
        out = self.out("verify", "--source", f"my code/{source}", "--cflags", flags, "--max-size", 4, "--first", "--shrink", 0, status=1,
                       env={"CARGO_NET_OFFLINE": "true", "SUFFIXLAB_FILES": str(self.folder / "files"), **env})
        self.assertEqual(self.state(), before)
        start = f"{self.folder.resolve()}/my code/"
        return verdicts(out)[0][4], {line.removeprefix(start) for line in self.read("files").decode().splitlines() if ".so" not in line}

    def workspace(self):
        """Its function panics only if every setting arrives, and the panic's words come from a library in C."""
        self.crate("my code/ws", "app", """extern "C" { fn seven() -> i32; }
pub fn sort(t: &[u8]) -> Vec<usize> {
    if cfg!(all(configured, scripted, typed, feature = "chosen", not(feature = "usual"), panic = "abort")) && kernel::IS_FORK {
        panic!("all of {}", unsafe { seven() });
    }
    kernel::sort(t)
}
""", """[lib]
crate-type = ["cdylib"]
[features]
default = ["usual"]
usual = []
chosen = []
[dependencies]
kernel = "1"
[patch.crates-io]
kernel = { path = "../fork" }
[workspace]
members = ["other"]
default-members = ["other"]
[profile.release]
panic = "abort"
lto = "thin"
codegen-units = 1
""")
        self.crate("my code/ws/other", "other", RIGHT)
        self.crate("my code/fork", "kernel", RIGHT + "pub const IS_FORK: bool = true;\n")
        self.crate("my code/ws/vendor/kernel", "kernel", RIGHT + "pub const IS_FORK: bool = false;\n")
        self.put("my code/ws/vendor/kernel/.cargo-checksum.json", '{"files":{}}')
        self.put("my code/ws/.cargo/config.toml",
                 '[build]\nrustflags = ["--cfg", "configured"]\n[source.crates-io]\nreplace-with = "v"\n[source.v]\ndirectory = "vendor"\n')
        self.put("my code/ws/seven.c", "int seven(void) { return 7; }\n")
        self.put("my code/ws/build.rs", """fn main() {
    let out = std::env::var("OUT_DIR").unwrap();
    std::process::Command::new("cc").args(["-shared", "-fPIC", "seven.c", "-o", &format!("{out}/libseven.so")]).status().unwrap();
    println!("cargo:rustc-link-search=native={out}\\ncargo:rustc-link-lib=seven\\ncargo:rustc-cfg=scripted\\ncargo:rerun-if-changed=seven.c");
}
""")

    def check_workspace(self, env):
        fault, files = self.fault("ws/Cargo.toml:sort", "--no-default-features -F chosen --cfg typed", env)
        self.assertRegex(fault, "^exception: panic: all of 7 at lib.rs:4$")
        self.assertEqual(files, {"ws/Cargo.toml", "ws/Cargo.lock", "ws/build.rs", "ws/seven.c", "ws/src/lib.rs", "fork/Cargo.toml", "fork/src/lib.rs"})

    @lengthy
    def test_lengthy_cargo_builds_with_every_setting_and_keeps_a_stale_lock_file(self):
        self.workspace()
        self.put("my code/ws/Cargo.lock", 'version = 3\n[[package]]\nname = "app"\nversion = "0.9.0"\n')
        self.check_workspace({})

    @lengthy
    def test_lengthy_debians_cargo_builds_with_every_setting_and_a_lock_file(self):
        self.workspace()
        subprocess.run([DEBIANS["CARGO"], "generate-lockfile", "--quiet", "--offline"], cwd=self.folder / "my code/ws", check=True)
        self.check_workspace(DEBIANS)

    @lengthy
    def test_lengthy_a_lone_file_gets_rustflags(self):
        self.put("my code/right.rs", RIGHT)
        self.put("my code/x.rs", 'mod right;\nfn f(t: &[u8]) -> Vec<usize> { assert!(!cfg!(all(fast, panic = "abort")), "fast"); right::sort(t) }\n')
        fault, files = self.fault("x.rs:f", "", {"RUSTFLAGS": "--cfg fast -C panic=abort"})
        self.assertEqual(fault, "exception: panic: fast at x.rs:2")
        self.assertEqual(files, {"x.rs", "right.rs"})
