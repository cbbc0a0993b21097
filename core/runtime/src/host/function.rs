//! Host functions, which expressions call with arguments.

use std::cell::RefCell;
use std::rc::Rc;

use super::Arguments;
use crate::record::{Order, Subject};
use crate::{Agent, Error, Fault, Runtime, Text, Value};

/// What a host function is told.
#[derive(Clone, Copy)]
pub struct FunctionCall<'a> {
    /// The runtime that calls.
    pub runtime: &'a Runtime,
    /// Whose expression it is; none for a query of the host's.
    pub agent: Option<Agent<'a>>,
    /// The function's name.
    pub name: &'a Text,
    /// The arguments.
    pub arguments: Arguments<'a>,
}

type Body = Box<dyn Fn(&FunctionCall) -> Result<Value, String>>;

/// A function's name, and what is bound to it.
pub(crate) struct Function {
    pub name: Text,
    /// Borrowed during calls; binding is refused then.
    body: RefCell<Option<Body>>,
}

impl Function {
    #[inline]
    pub fn is_bound(&self) -> bool {
        self.body.borrow().is_some()
    }

    pub fn call(
        &self,
        runtime: &Runtime,
        agent: Option<Agent>,
        arguments: Arguments,
    ) -> Result<Value, Fault> {
        let name = &self.name;
        let body = self.body.borrow();
        let body = body
            .as_ref()
            .ok_or_else(|| Fault::new(format!("the function `{name}` is not bound by the host")))?;
        let _descent = runtime.descend(1)?;
        runtime.turn.stay_awake();
        let call = || body(&FunctionCall { runtime, agent, name, arguments });
        runtime
            .consult(agent, (Subject::Function, name), arguments.values, call)
            .map_err(|cause| Fault::new(format!("the function `{name}` failed: {cause}")))
    }
}

impl Runtime {
    /// Binds the function `name`. It must be pure: how often it is called is not fixed. Not from a callback.
    pub fn bind_function(
        &self,
        name: &str,
        body: impl Fn(&FunctionCall) -> Result<Value, String> + 'static,
    ) -> Result<(), Error> {
        self.replace_function(name, Some(Box::new(body)))
    }

    /// Unbinds the function `name`. Not from a callback.
    pub fn unbind_function(&self, name: &str) -> Result<(), Error> {
        self.replace_function(name, None)
    }

    fn replace_function(&self, name: &str, body: Option<Body>) -> Result<(), Error> {
        self.refuse_in_callback("bind a function")?;
        self.record(|| Order::BindFunction(name.into(), body.is_some()));
        let name = name.into();
        self.note_function(&name, body.is_some());
        self.function(&name).body.replace(body);
        self.wake_all();
        Ok(())
    }

    pub(crate) fn bound_functions(&self) -> Vec<Text> {
        self.host.functions.borrow().values().filter(|it| it.is_bound()).map(|it| it.name.clone()).collect()
    }

    /// The function `name`, bound or not.
    pub(crate) fn function(&self, name: &Text) -> Rc<Function> {
        let new = || Rc::new(Function { name: name.clone(), body: RefCell::new(None) });
        self.host.functions.borrow_mut().entry(name.clone()).or_insert_with(new).clone()
    }
}
