//! A small program, and a node to deploy it to.

use std::{
    io::{BufRead, BufReader, Read, Write},
    net::TcpListener,
    thread,
};

use alloy_json_abi::JsonAbi;
use alloy_primitives::{Address, U64, U256, keccak256};
use deployer::{
    Constructor, Deployed, Deployment, DeploymentError, Key, Network, Placement, Plan, Planner,
    Program, Receipt, Result,
};
use devnet::{ArbOs, Chain, DEV_ACCOUNT, arbos::STYLUS_DEPLOYER};
use node::{Like, Node};

pub const DAY: u64 = 24 * 60 * 60;
const ABI: &[&str] = &["constructor(uint32 value)", "error Zero()"];

/// Stores its first argument in slot 0. If that is zero, it reverts with `Zero()`.
pub fn wasm() -> Vec<u8> {
    wat::parse_str(
        r#"(module
          (import "vm_hooks" "read_args" (func $args (param i32)))
          (import "vm_hooks" "write_result" (func $result (param i32 i32)))
          (import "vm_hooks" "storage_cache_bytes32" (func $cache (param i32 i32)))
          (import "vm_hooks" "storage_flush_cache" (func $flush (param i32)))
          (memory (export "memory") 1 1)
          (data (i32.const 512) "\f4\56\04\03")
          (func (export "user_entrypoint") (param i32) (result i32)
            (call $args (i32.const 0))
            (call $cache (i32.const 1024) (i32.const 4))
            (call $flush (i32.const 0))
            (call $result (i32.const 512) (i32.const 4))
            (i32.eqz (i32.load (i32.const 32)))))"#,
    )
    .unwrap()
}

pub fn constructor(abi: &[&str], arguments: &[&str]) -> Result<Constructor> {
    let arguments: Vec<_> = arguments.iter().map(ToString::to_string).collect();
    Constructor::new(JsonAbi::parse(abi.iter().copied()).unwrap(), &arguments)
}

pub fn storing(value: &str) -> Program {
    Program::new(&wasm(), constructor(ABI, &[value]).unwrap()).unwrap()
}

/// The same program in two fragments, with a constructor if it has an argument.
pub fn large(value: Option<&str>) -> Program {
    // A custom section of 2^15 bytes: an empty name, and noise.
    let noise = (0..1024_u16).flat_map(|seed| keccak256(seed.to_be_bytes()).0).skip(1);
    let wasm: Vec<_> = wasm().into_iter().chain([0, 0x80, 0x80, 2, 0]).chain(noise).collect();
    let abi = if value.is_some() { ABI } else { &[] };
    Program::new(&wasm, constructor(abi, value.as_slice()).unwrap()).unwrap()
}

pub fn without_constructor() -> Program {
    Program::new(&wasm(), constructor(&[], &[]).unwrap()).unwrap()
}

#[track_caller]
pub fn message<T>(result: Result<T>) -> String {
    result.err().expect("an error").to_string()
}

/// The URL of a server that gives these answers in turn, whatever it is asked.
pub fn scripted_server(answers: &'static [&str]) -> String {
    let mut answers = answers.iter();
    serve(move |_, _| (200, answers.next().unwrap_or(&"").to_string()))
}

/// The URL of a server that turns a request's head and body into a status and a body.
pub fn serve(mut answer: impl FnMut(&[String], &str) -> (u16, String) + Send + 'static) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    thread::spawn(move || {
        for stream in listener.incoming() {
            let mut stream = BufReader::new(stream.unwrap());
            let lines = stream.by_ref().lines().map(Result::unwrap);
            let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
            let length = head.iter().find_map(|line| line.strip_prefix("content-length: "));
            let mut body = vec![0; length.unwrap().parse().unwrap()];
            stream.read_exact(&mut body).unwrap();
            let (status, body) = answer(&head, str::from_utf8(&body).unwrap());
            write!(stream.get_mut(), "HTTP/1.1 {status} -\r\nconnection: close\r\n\r\n{body}")
                .unwrap();
        }
    });
    url
}

/// The node's answer to a request that a gateway got.
pub fn pass_on(node: &str, body: &str) -> String {
    let answer = ureq::post(node).content_type("application/json").send(body);
    answer.unwrap().body_mut().read_to_string().unwrap()
}

pub struct Local<const IS_PUBLIC: bool> {
    pub network: Network,
    pub node: Node,
}

impl<const IS_PUBLIC: bool> Local<IS_PUBLIC> {
    pub fn start() -> Self {
        Self::start_with(|_| ())
    }

    pub fn start_with(change: impl FnOnce(&mut Chain)) -> Self {
        let mut chain = node::genesis().unwrap();
        change(&mut chain);
        Self::serving(chain)
    }

    pub fn under(arbos: ArbOs) -> Self {
        Self::serving(node::genesis_under(arbos).unwrap())
    }

    fn serving(chain: Chain) -> Self {
        let node = Node::start_like(IS_PUBLIC.then_some(Like::Public), chain, 0).unwrap();
        Self { network: Network::connect(&node.url(), None).unwrap(), node }
    }

    pub fn plan(&self, program: &Program, placement: Placement) -> Result<Plan> {
        Plan::make(&self.network, DEV_ACCOUNT, STYLUS_DEPLOYER, program, placement)
    }

    pub fn carry_out(&self, plan: Plan) -> Result<Receipt> {
        let (Plan::Deploy(transaction) | Plan::Reactivate(_, transaction)) = plan else {
            panic!("there is nothing to send");
        };
        transaction.send(&self.network.rpc, &Key::dev(), drop)
    }

    pub fn deploy(&self, program: &Program, placement: Placement) -> Address {
        let receipt = self.carry_out(self.plan(program, placement).unwrap()).unwrap();
        deployer::deployed_address(&receipt, STYLUS_DEPLOYER).unwrap()
    }

    pub fn prepare(
        &self,
        program: &Program,
        placement: Placement,
    ) -> Result<Deployment, DeploymentError> {
        Deployment::prepare(&self.network, DEV_ACCOUNT, STYLUS_DEPLOYER, program, placement)
    }

    pub fn complete(&self, program: &Program, placement: Placement) -> Deployed {
        self.send(self.prepare(program, placement).unwrap())
    }

    pub fn planner(&self) -> Planner<'_> {
        Planner::new(&self.network, DEV_ACCOUNT)
    }

    pub fn send(&self, prepared: Deployment) -> Deployed {
        prepared.send(&self.network.rpc, &Key::dev(), |_, _| ()).unwrap()
    }

    pub fn set_paused(&self, paused: bool) {
        self.network.rpc.request::<()>("stylus_setActivationsPaused", [paused]).unwrap();
    }

    pub fn skip_days(&self, days: u64) {
        self.network.rpc.request::<u64>("evm_increaseTime", [days * DAY]).unwrap();
    }

    pub fn transactions_sent(&self) -> u64 {
        self.network.rpc.request::<U64>("eth_getTransactionCount", [DEV_ACCOUNT]).unwrap().to()
    }

    pub fn balance(&self) -> U256 {
        self.network.rpc.request("eth_getBalance", [DEV_ACCOUNT]).unwrap()
    }

    pub fn stored(&self, program: Address) -> u64 {
        self.network.rpc.request::<U256>("eth_getStorageAt", (program, "0x0")).unwrap().to()
    }
}
