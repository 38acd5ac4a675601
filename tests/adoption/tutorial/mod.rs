//! The tutorial, word for word, in the project that the test of its template has compiled.

mod steps;

use std::net::TcpListener;

use crate::{project::Project, source::git_url};

pub const PROJECT: &str = "pocket-money";

const PAGE: &str = include_str!("../../../docs/tutorial.md");

pub fn follow(project: &Project) {
    let listeners = [(); 2].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    let [node, site] = listeners.map(|it| it.local_addr().unwrap().port().to_string());
    // As in the other proofs, since the tests share the processor.
    let page = PAGE.replace("stylus-auth prove\n", "stylus-auth prove --timeout 600\n");
    let page = page.replace(":8547", &format!(":{node}")).replace(":8548", &format!(":{site}"));
    let page = page.replace("server 8548", &format!("server {site}"));
    let page = page.replace("clone <GIT_URL>", &format!("clone {:?}", git_url(&project.shell)));

    let steps = steps::of(&page);
    let (made, steps) = steps.split_first().unwrap();
    let as_the_project_was = format!(
        "cargo install --locked --git <GIT_URL> cargo-stylus-auth\n\
         cargo stylus-auth new {PROJECT} --template agents\n\
         cd {PROJECT}\n"
    );
    assert_eq!(made.commands, as_the_project_was);

    project.write("../revoke.mjs", include_str!("revoke.mjs"));
    project.run(&format!("export STYLUS_AUTH_PORT={node}\n{}", steps::script(steps)));
    for (number, step) in steps.iter().enumerate() {
        step.assert_printed(&project.read(&steps::log(number)));
    }
}
