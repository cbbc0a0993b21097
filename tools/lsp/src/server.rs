//! The conversation with the editor.

use std::collections::BTreeMap;
use std::path::PathBuf;

use behavior_compiler::Options;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::features::{Cursor, completion, diagnostics, navigation, symbols};
use crate::position::Position;
use crate::workspace::{Note, Workspace};
use crate::{ServerError, uri};

type Served<T = ()> = Result<T, ServerError>;

const WHOLE_TEXT_SYNC: u8 = 1;
const WARNING_MESSAGE: u8 = 2;
const LOG_MESSAGE: u8 = 4;
const WATCH_CREATION_AND_DELETION: u8 = 5;

struct Server<'a> {
    connection: &'a Connection,
    workspace: Workspace,
    /// The diagnostics that the editor shows, so that only changes are sent.
    published: BTreeMap<PathBuf, Vec<Json>>,
    /// Whether no file has changed since they were sent.
    is_published: bool,
}

/// Serves until the editor leaves, and says whether it asked for a shutdown first.
pub fn run(connection: &Connection, options: Options) -> Served<bool> {
    let (id, hello) = connection.initialize_start()?;
    let about = json!({"name": "behavior", "version": env!("CARGO_PKG_VERSION")});
    connection.initialize_finish(id, json!({"capabilities": capabilities(), "serverInfo": about}))?;
    let workspace = Workspace::new(project_folders(&hello), options);
    let mut server = Server { connection, workspace, published: BTreeMap::new(), is_published: false };
    if hello["capabilities"]["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true {
        server.watch_files()?;
    }
    loop {
        // The keys that were typed during one check are all taken in before the next.
        if connection.receiver.is_empty() {
            server.check()?;
        }
        match connection.receiver.recv() {
            Ok(Message::Request(request)) if connection.handle_shutdown(&request)? => return Ok(true),
            Ok(Message::Request(request)) => server.respond(request)?,
            Ok(Message::Notification(notification)) => drop(server.take_in(&notification)),
            Ok(Message::Response(_)) => {}
            Err(_) => return Ok(false),
        }
    }
}

fn capabilities() -> Json {
    json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": {"openClose": true, "change": WHOLE_TEXT_SYNC},
        "completionProvider": {"triggerCharacters": [":", ".", ">", "@", "\"", "'"]},
        "definitionProvider": true,
        "referencesProvider": true,
        "hoverProvider": true,
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
    })
}

/// The editor's folders, or the `projects` in them that its options name.
fn project_folders(hello: &Json) -> Vec<PathBuf> {
    let mut roots: Vec<_> = items(&hello["workspaceFolders"]).filter_map(path_of).collect();
    if roots.is_empty() {
        roots.extend(hello["rootUri"].as_str().and_then(uri::to_path));
    }
    let named: Vec<_> = items(&hello["initializationOptions"]["projects"]).filter_map(Json::as_str).collect();
    if named.is_empty() {
        return roots;
    }
    roots.iter().flat_map(|root| named.iter().map(|name| root.join(name))).collect()
}

fn items(list: &Json) -> impl Iterator<Item = &Json> {
    list.as_array().into_iter().flatten()
}

fn path_of(document: &Json) -> Option<PathBuf> {
    uri::to_path(document["uri"].as_str()?)
}

impl Server<'_> {
    fn send(&self, message: impl Into<Message>) -> Served {
        Ok(self.connection.sender.send(message.into())?)
    }

    fn notify(&self, method: &str, parameters: Json) -> Served {
        self.send(Notification::new(method.to_owned(), parameters))
    }

    fn watch_files(&self) -> Served {
        // A folder that is moved or deleted is reported by its own name alone.
        let watchers = json!([
            {"globPattern": "**/*.{sb,abml,yml,yaml,xabsl,yabsl,scope,json}"},
            {"globPattern": "**/*", "kind": WATCH_CREATION_AND_DELETION},
        ]);
        let method = "workspace/didChangeWatchedFiles";
        let watch = json!({"id": "sources", "method": method, "registerOptions": {"watchers": watchers}});
        self.send(Request::new(
            0.into(),
            "client/registerCapability".into(),
            json!({"registrations": [watch]}),
        ))
    }

    /// A notification has no answer, so one that is unknown or malformed is passed over.
    fn take_in(&mut self, Notification { method, params }: &Notification) -> Option<()> {
        let document = &params["textDocument"];
        match method.as_str() {
            "textDocument/didOpen" => {
                self.workspace.edit(path_of(document)?, document["text"].as_str()?.into())
            }
            "textDocument/didChange" => {
                let text = items(&params["contentChanges"]).last()?["text"].as_str()?;
                self.workspace.edit(path_of(document)?, text.into());
            }
            "textDocument/didClose" => self.workspace.close(&path_of(document)?),
            "workspace/didChangeWatchedFiles" => {
                items(&params["changes"]).filter_map(path_of).for_each(|path| self.workspace.notice(&path));
            }
            _ => return None,
        }
        self.is_published = false;
        Some(())
    }

    fn check(&mut self) -> Served {
        if std::mem::replace(&mut self.is_published, true) {
            return Ok(());
        }
        for note in self.workspace.check() {
            let (method, kind, message) = match note {
                Note::Warning(message) => ("window/showMessage", WARNING_MESSAGE, message),
                Note::Log(message) => ("window/logMessage", LOG_MESSAGE, message),
            };
            self.notify(method, json!({"type": kind, "message": message}))?;
        }
        let found = diagnostics::by_file(self.workspace.projects());
        let changed = found.keys().filter(|path| self.published.get(*path) != found.get(*path));
        let cleared = self.published.keys().filter(|path| !found.contains_key(*path));
        for path in changed.chain(cleared) {
            let list = found.get(path).map_or(&[][..], Vec::as_slice);
            self.notify(
                "textDocument/publishDiagnostics",
                json!({"uri": uri::of_path(path), "diagnostics": list}),
            )?;
        }
        self.published = found;
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Served {
        self.check()?;
        self.send(match self.answer(&method, &params) {
            Ok(answer) => Response::new_ok(id, answer),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        })
    }

    fn answer(&self, method: &str, parameters: &Json) -> Result<Option<Json>, (ErrorCode, String)> {
        let document = path_of(&parameters["textDocument"]).and_then(|path| {
            let project = self.workspace.project_of(&path)?;
            Some((project, &**project.file(&path)?))
        });
        let cursor = || {
            let position = Position::deserialize(&parameters["position"])
                .map_err(|error| (ErrorCode::InvalidParams, format!("`position`: {error}")))?;
            Ok(document.map(|(project, file)| Cursor { project, file, offset: position.offset(file) }))
        };
        Ok(match method {
            "textDocument/completion" => cursor()?.map(completion::complete),
            "textDocument/definition" => cursor()?.map(navigation::definition),
            "textDocument/hover" => cursor()?.and_then(navigation::hover),
            "textDocument/references" => {
                let with_declaration = parameters["context"]["includeDeclaration"] == true;
                cursor()?.map(|cursor| navigation::references(cursor, with_declaration))
            }
            "textDocument/documentSymbol" => {
                document.map(|(project, file)| symbols::of_file(project, file.id()))
            }
            "workspace/symbol" => {
                Some(symbols::search(self.workspace.projects(), parameters["query"].as_str().unwrap_or("")))
            }
            _ => return Err((ErrorCode::MethodNotFound, format!("`{method}` is not supported"))),
        })
    }
}
