//! Z3's process. A thread talks to it, so that one which ignores its time limit can be left behind.

use std::{
    io::{self, BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::Duration,
};

const END: &str = "end of reply";

pub(super) struct Process {
    command: Command,
    /// None after a failure, until it is needed again.
    session: Option<Session>,
}

struct Session {
    child: Child,
    questions: Sender<String>,
    replies: Receiver<io::Result<String>>,
}

impl Process {
    pub fn start(mut command: Command) -> io::Result<Self> {
        Ok(Self { session: Some(Session::start(&mut command)?), command })
    }

    /// Its reply to `commands`. If there is none within `limit`, this fails with
    /// [`io::ErrorKind::TimedOut`], and the next commands go to a new process.
    pub fn exchange(&mut self, commands: String, limit: Duration) -> io::Result<String> {
        let session = self.session.take().map_or_else(|| Session::start(&mut self.command), Ok)?;
        session.questions.send(commands).map_err(|_| ended())?;
        let reply = session.replies.recv_timeout(limit).map_err(|error| match error {
            RecvTimeoutError::Timeout => io::ErrorKind::TimedOut.into(),
            RecvTimeoutError::Disconnected => ended(),
        })??;
        self.session = Some(session);
        Ok(reply)
    }
}

impl Session {
    fn start(command: &mut Command) -> io::Result<Self> {
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut input = child.stdin.take().expect("it was piped");
        let mut output = BufReader::new(child.stdout.take().expect("it was piped"));
        let ((questions, asked), (answered, replies)) = (mpsc::channel(), mpsc::channel());
        let session = Self { child, questions, replies };
        thread::Builder::new().spawn(move || {
            asked.iter().try_for_each(|commands| {
                let sent = input.write_all(format!("{commands}(echo \"{END}\")\n").as_bytes());
                answered.send(sent.and_then(|()| read_reply(&mut output))).ok()
            })
        })?;
        Ok(session)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Either fails only if the process has ended already.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn read_reply(output: &mut impl BufRead) -> io::Result<String> {
    let mut reply = String::new();
    loop {
        let start = reply.len();
        if output.read_line(&mut reply)? == 0 {
            return Err(ended());
        }
        if reply[start..].contains(END) {
            reply.truncate(start);
            return Ok(reply);
        }
    }
}

fn ended() -> io::Error {
    io::Error::other("it ended without an answer")
}
