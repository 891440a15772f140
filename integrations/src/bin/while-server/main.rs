//! A language server for WHILE, on standard input and output: lexical diagnostics and semantic tokens.

mod document;
mod lines;
mod token;
mod uri;

use std::collections::HashMap;
use std::error::Error;
use std::process::ExitCode;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams};
use serde_json::{Value, from_value, json};
use uri::FileKey;

/// The open files.
type Documents = HashMap<FileKey, Document>;

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": token::LEGEND, "tokenModifiers": [] },
            "full": { "delta": true },
        },
    }))?;
    let was_shut_down = serve(&connection)?;
    drop(connection);
    threads.join()?;
    Ok(if was_shut_down {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// Serves until `exit`, or the end of the input. Tells whether `shutdown` has come before that.
fn serve(connection: &Connection) -> Result<bool, Box<dyn Error>> {
    let mut documents = Documents::new();
    let mut is_shut_down = false;
    for message in &connection.receiver {
        let reply: Message = match message {
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Request(request) if is_shut_down => {
                let message = "the server has been shut down".into();
                Response::new_err(request.id, ErrorCode::InvalidRequest as i32, message).into()
            }
            Message::Request(request) if request.method == "shutdown" => {
                is_shut_down = true;
                Response::new_ok(request.id, ()).into()
            }
            Message::Request(request) => answer(request, &mut documents).into(),
            Message::Notification(notification) if !is_shut_down => {
                match follow(notification, &mut documents) {
                    Ok(Some(diagnostics)) => diagnostics.into(),
                    Ok(None) => continue,
                    Err(error) => {
                        eprintln!("a notification was malformed: {error}");
                        continue;
                    }
                }
            }
            Message::Notification(_) | Message::Response(_) => continue,
        };
        connection.sender.send(reply)?;
    }
    Ok(is_shut_down)
}

fn uri(params: &Value) -> String {
    params["textDocument"]["uri"]
        .as_str()
        .unwrap_or_default()
        .into()
}

fn answer(Request { id, method, params }: Request, documents: &mut Documents) -> Response {
    if !matches!(
        method.as_str(),
        "textDocument/semanticTokens/full" | "textDocument/semanticTokens/full/delta"
    ) {
        return Response::new_err(
            id,
            ErrorCode::MethodNotFound as i32,
            format!("`{method}` is not supported"),
        );
    }
    match documents.get_mut(&FileKey::of(&uri(&params))) {
        Some(document) => Response::new_ok(
            id,
            document.semantic_tokens(params["previousResultId"].as_str()),
        ),
        None => Response::new_err(
            id,
            ErrorCode::InvalidParams as i32,
            "the document is not open".into(),
        ),
    }
}

/// Applies a notification, and gives the diagnostics that follow from it.
fn follow(
    Notification { method, params }: Notification,
    documents: &mut Documents,
) -> serde_json::Result<Option<Notification>> {
    let written = uri(&params);
    let key = FileKey::of(&written);
    // Diagnostics replace earlier ones only under the same spelling.
    let uri = documents
        .get(&key)
        .map_or(written, |document| document.uri.clone());
    match (method.as_str(), documents.get_mut(&key)) {
        ("textDocument/didOpen", _) => {
            let text = from_value::<DidOpenTextDocumentParams>(params)?
                .text_document
                .text;
            documents.insert(key.clone(), Document::new(uri.clone(), text));
        }
        ("textDocument/didChange", Some(document)) => {
            let changes = from_value::<DidChangeTextDocumentParams>(params)?.content_changes;
            changes
                .into_iter()
                .for_each(|change| document.change(change));
        }
        ("textDocument/didClose", _) => drop(documents.remove(&key)),
        _ => return Ok(None),
    }
    let diagnostics = documents
        .get(&key)
        .map(Document::diagnostics)
        .unwrap_or_default();
    let params = json!({ "uri": uri, "diagnostics": diagnostics });
    Ok(Some(Notification::new(
        "textDocument/publishDiagnostics".into(),
        params,
    )))
}
