//! A language server for WHILE, on standard input and output: lexical diagnostics and semantic tokens.

mod document;
mod token;

use std::collections::HashMap;
use std::error::Error;

use document::Document;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::{DidChangeTextDocumentParams, DidOpenTextDocumentParams};
use serde_json::{Value, from_value, json};

/// The open files, by their URI.
type Documents = HashMap<String, Document>;

fn main() -> Result<(), Box<dyn Error>> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "positionEncoding": "utf-16",
        "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": token::LEGEND, "tokenModifiers": [] },
            "full": { "delta": true },
        },
    }))?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection
                .sender
                .send(answer(request, &mut documents).into())?,
            Message::Notification(notification) => match follow(notification, &mut documents) {
                Ok(Some(diagnostics)) => connection.sender.send(diagnostics.into())?,
                Ok(None) => {}
                Err(error) => eprintln!("a notification was malformed: {error}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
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
    match documents.get_mut(&uri(&params)) {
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
    let uri = uri(&params);
    match (method.as_str(), documents.get_mut(&uri)) {
        ("textDocument/didOpen", _) => {
            let text = from_value::<DidOpenTextDocumentParams>(params)?
                .text_document
                .text;
            documents.insert(uri.clone(), Document::new(text));
        }
        ("textDocument/didChange", Some(document)) => {
            let changes = from_value::<DidChangeTextDocumentParams>(params)?.content_changes;
            changes
                .into_iter()
                .for_each(|change| document.change(change));
        }
        ("textDocument/didClose", _) => drop(documents.remove(&uri)),
        _ => return Ok(None),
    }
    let diagnostics = documents
        .get(&uri)
        .map(Document::diagnostics)
        .unwrap_or_default();
    let params = json!({ "uri": uri, "diagnostics": diagnostics });
    Ok(Some(Notification::new(
        "textDocument/publishDiagnostics".into(),
        params,
    )))
}
