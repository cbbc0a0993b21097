//! A game's own actions, inputs and functions, from a shared library. `include/behavior_plugin.h` is the contract.
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, reason = "a plugin is C, and is trusted to keep that contract")]

mod abi;
mod host;
mod values;

use std::error::Error as _;
use std::path::Path;
use std::ptr;
use std::rc::Rc;

use behavior_runtime::{
    ActionId, Agent, Arguments, Call, CallKind, Error, ErrorKind, Input, Limits, Runtime, Status, Text,
    Ticket, Value,
};
use bumpalo::Bump;
use libloading::Library;

use abi::{BHV_OK, bhv_call, bhv_plugin_open};
use host::{Bindings, Callback, Host};

use crate::report::{Failure, Outcome};
use crate::scenario::Reply;

/// An open plugin.
pub struct Plugin {
    host: &'static Host,
    bindings: Bindings,
}

impl Plugin {
    /// Loads the library at `path`, and lets it bind its names.
    pub fn open(path: &Path, limits: Limits) -> Outcome<Rc<Self>> {
        let failure =
            |cause| Failure::about(path, format!("cannot use `{}` as a plugin: {cause}", path.display()));
        let (open, api) = (entry_point(path).map_err(failure)?, host::api(limits));
        // SAFETY: `api` lasts forever.
        let status = unsafe { open(api) };
        let plugin = Self { host: api.host, bindings: api.host.bindings.take().unwrap_or_default() };
        match plugin.host.refusals.take().join("; ") {
            refusals if !refusals.is_empty() => Err(failure(refusals)),
            _ if status != BHV_OK => Err(failure(format!("`bhv_plugin_open` gave the status {status}"))),
            _ => Ok(Rc::new(plugin)),
        }
    }

    /// Binds its inputs and functions. Its actions go through [`Plugin::reply`], so that they are traced.
    pub fn bind(self: &Rc<Self>, runtime: &Runtime) -> Result<(), Error> {
        for (name, &callback) in &self.bindings.inputs {
            let (plugin, own_name) = (self.clone(), name.clone());
            let read = move |agent: Agent| plugin.ask(callback, Some(agent), &own_name, Arguments::default());
            runtime.bind_input(name, Some(Input::closure(read)))?;
        }
        self.bindings.functions.iter().try_for_each(|(name, &callback)| {
            let plugin = self.clone();
            runtime
                .bind_function(name, move |call| plugin.ask(callback, call.agent, call.name, call.arguments))
        })
    }

    /// Plays the game's frame, and passes on the endings of actions.
    pub fn before_tick(&self, runtime: &Runtime, seconds: f64) -> Result<(), Error> {
        for &(frame, user) in &self.bindings.frames {
            // SAFETY: the plugin gave `user` for this callback.
            unsafe { frame(user, seconds) };
        }
        self.host.completions.take().into_iter().try_for_each(|(ticket, status, result)| {
            let completed = runtime.complete(ticket, status, result);
            completed.or_else(|error| if error.kind == ErrorKind::StaleTicket { Ok(()) } else { Err(error) })
        })
    }

    /// The plugin's mistakes since the last call.
    pub fn take_errors(&self) -> impl Iterator<Item = String> + use<> {
        self.host.refusals.take().into_iter().map(|refusal| format!("the plugin misused {refusal}"))
    }

    /// Starts or updates an action, if it is one of the plugin's.
    pub fn reply(&self, call: &Call, first: bool) -> Option<Reply> {
        let action = self.bindings.actions.get(call.name)?;
        Some(match if first { action.start } else { action.update } {
            Some(callback) => self.call((callback, action.user), &describe_action(call, &Bump::new())),
            None => Status::Running.into(),
        })
    }

    /// Drops an action, if it is one of the plugin's.
    pub fn cancel(&self, call: &Call) {
        if let Some(action) = self.bindings.actions.get(call.name)
            && let Some(cancel) = action.cancel
        {
            // SAFETY: the plugin gave `user` for this callback, and the arguments outlast it.
            unsafe { cancel(action.user, &describe_action(call, &Bump::new())) }
        }
    }

    fn ask(
        &self,
        callback: Callback,
        agent: Option<Agent>,
        name: &Text,
        arguments: Arguments,
    ) -> Result<Value, String> {
        match self.call(callback, &describe(agent, name, arguments, &Bump::new())) {
            Reply { status: Status::Success, result } => Ok(result),
            Reply { result: Value::Null, .. } => Err("the plugin gave no reason".into()),
            Reply { result: reason, .. } => Err(reason.to_string()),
        }
    }

    fn call(&self, (callback, user): Callback, call: &bhv_call) -> Reply {
        self.host.result.take();
        // SAFETY: the plugin gave `user` for this callback, and the arguments outlast it.
        let outcome = unsafe { callback(user, call) };
        Reply {
            status: values::status_of(outcome).unwrap_or(Status::Failure),
            result: self.host.result.take(),
        }
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        for action in self.bindings.actions.values() {
            // SAFETY: whatever calls the plugin holds it, so this is after the last callback.
            action.finalize.inspect(|finalize| unsafe { finalize(action.user) });
        }
    }
}

/// Loads the library for good: it may have started threads.
fn entry_point(path: &Path) -> Result<bhv_plugin_open, String> {
    // A bare name would be looked for among the system's libraries.
    let path = path.canonicalize().map_err(|error| error.to_string())?;
    // SAFETY: running the library's code is what the user has asked for.
    let library = unsafe { Library::new(path) };
    let library = library.map_err(|error| error.source().unwrap_or(&error).to_string())?;
    // SAFETY: the header gives the function this type.
    let open = unsafe { Box::leak(Box::new(library)).get(b"bhv_plugin_open") };
    open.map(|open| *open).map_err(|_| "it does not export `bhv_plugin_open`; see behavior_plugin.h".into())
}

/// What an input or a function is told. It points into `name`, `arguments` and `memory`.
fn describe(agent: Option<Agent>, name: &Text, arguments: Arguments, memory: &Bump) -> bhv_call {
    bhv_call {
        runtime: ptr::null_mut(),
        agent: agent.map_or(0, |agent| agent.id().0),
        agent_user: agent.map_or(0, Agent::spawn_number),
        ticket: Ticket::NONE.0,
        name: name.into(),
        arguments: values::lend(arguments.iter(), memory),
        action: 0,
        kind: CallKind::FireAndForget as u16,
    }
}

fn describe_action(call: &Call, memory: &Bump) -> bhv_call {
    let &Call { agent, action: ActionId(action), name, arguments, ticket: Ticket(ticket), kind } = call;
    bhv_call { ticket, action, kind: kind as u16, ..describe(Some(agent), name, arguments, memory) }
}
