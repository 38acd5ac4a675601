//! JavaScript that a test runs in its shell.

use std::{fs, os::unix::fs::symlink};

use builder::npm::{Package, install_together};

use crate::Shell;

const PACKAGES: [Package; 8] = [
    Package { name: "@delegatexyz/sdk", version: "0.6.0" },
    Package { name: "@x402/core", version: "2.29.0" },
    Package { name: "@x402/evm", version: "2.29.0" },
    Package { name: "ethers", version: "6.17.0" },
    Package { name: "viem", version: "2.58.13" },
    Package { name: "typescript", version: "7.0.2" },
    Package { name: "@types/node", version: "20.19.43" },
    Package { name: "oxlint", version: "1.97.0" },
];

impl Shell {
    /// Writes files, by name and text, beside the packages that they may import.
    #[must_use]
    pub fn with_scripts(self, scripts: &[(&str, &str)]) -> Self {
        symlink(install_together(&PACKAGES).unwrap(), self.folder().join("node_modules")).unwrap();
        for (name, script) in scripts {
            fs::write(self.folder().join(name), script).unwrap();
        }
        self
    }

    /// Requires that the scripts pass their type checker and their linter.
    #[track_caller]
    pub fn check_scripts(&self) {
        self.run(
            "node_modules/.bin/tsc --noEmit --strict --allowJs --checkJs --skipLibCheck \
               --module nodenext --types node *.mjs
             node_modules/.bin/oxlint --deny-warnings *.mjs",
        );
    }
}
