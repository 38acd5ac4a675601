//! A finished build, on the disk.

use std::path::{Path, PathBuf};

use devnet::ProgramCode;

use crate::{Error, Measures, Result, check::check, files};

const CODE_EXTENSION: &str = "code.json";

/// A contract's finished WASM.
#[derive(Clone, Debug)]
pub struct Artifact {
    /// The package's name in snake case.
    pub name: String,
    pub path: PathBuf,
    pub measures: Measures,
}

impl Artifact {
    /// The WASM as it is deployed.
    pub fn code(&self) -> Result<ProgramCode> {
        let json = files::read(&self.path.with_extension(CODE_EXTENSION))?;
        serde_json::from_slice(&json).map_err(Error::unreadable("an earlier build"))
    }
}

/// Writes a module to `folder` if it passes, and sets it aside for study if not.
pub(crate) fn publish(
    folder: &Path,
    name: &str,
    code: &ProgramCode,
    max_pages: u64,
) -> Result<Artifact> {
    let name = name.to_owned();
    let path = folder.join(format!("{name}.wasm"));
    let (kept_at, code_path) =
        (path.with_added_extension("refused"), path.with_extension(CODE_EXTENSION));
    let wasm = code.wasm().map_err(Error::unreadable("the build"))?;
    match check(&wasm, code, max_pages) {
        Ok(measures) => {
            files::remove(&kept_at)?;
            files::write(&code_path, serde_json::json!(code).to_string().as_bytes())?;
            files::write(&path, &wasm)?;
            Ok(Artifact { name, path, measures })
        }
        Err(reason) => {
            // An earlier build must not pass for this one.
            files::remove(&path)?;
            files::remove(&code_path)?;
            files::write(&kept_at, &wasm)?;
            Err(Error::Undeployable { name, reason, kept_at })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_module_withdraws_the_earlier_build() {
        let folder = tempfile::tempdir().unwrap();
        let good = wat::parse_str(
            r#"(module (memory (export "memory") 1 1)
                 (func (export "user_entrypoint") (param i32) (result i32) (i32.const 0)))"#,
        )
        .unwrap();
        let publish =
            |wasm| publish(folder.path(), "token", &ProgramCode::compress(wasm).unwrap(), 1);
        let path = publish(&good).unwrap().path;
        assert_eq!(files::read(&path).unwrap(), good);

        let Err(Error::Undeployable { kept_at, .. }) = publish(b"bad") else {
            panic!("a bad module was published");
        };
        assert_eq!(files::read(&kept_at).unwrap(), b"bad");
        assert!(!path.exists());
    }
}
