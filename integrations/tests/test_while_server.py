"""A conversation with the language server. WHILE_SERVER names its executable."""

import os

import pytest
import pytest_lsp
from lsprotocol import types

URI = "file:///example.while"
DOCUMENT = types.TextDocumentIdentifier(uri=URI)


@pytest_lsp.fixture(config=pytest_lsp.ClientServerConfig(server_command=[os.environ["WHILE_SERVER"]]))
async def client(lsp_client: pytest_lsp.LanguageClient):
    await lsp_client.initialize_session(types.InitializeParams(capabilities=types.ClientCapabilities()))
    yield
    await lsp_client.shutdown_session()


async def problems(client: pytest_lsp.LanguageClient) -> list[tuple[int, int, str]]:
    await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    return [(found.range.start.line, found.range.start.character, found.message) for found in client.diagnostics[URI]]


def replace(client: pytest_lsp.LanguageClient, line: int, start: int, end: int, text: str) -> None:
    where = types.Range(start=types.Position(line, start), end=types.Position(line, end))
    client.text_document_did_change(types.DidChangeTextDocumentParams(
        text_document=types.VersionedTextDocumentIdentifier(uri=URI, version=2),
        content_changes=[types.TextDocumentContentChangePartial(range=where, text=text)],
    ))


@pytest.mark.asyncio
async def test_diagnostics_and_semantic_tokens_follow_edits(client):
    item = types.TextDocumentItem(uri=URI, language_id="while", version=1, text='print "😀" ? 1;\r\nx := 2;')
    client.text_document_did_open(types.DidOpenTextDocumentParams(text_document=item))
    assert await problems(client) == [(0, 11, "unexpected character '?'")]
    full = await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(text_document=DOCUMENT))
    data = list(full.data)
    assert data[:15] == [0, 0, 5, 0, 0, 0, 6, 1, 4, 0, 0, 1, 2, 4, 0]

    replace(client, 0, 11, 12, "+")
    assert await problems(client) == []
    delta = await client.text_document_semantic_tokens_full_delta_async(
        types.SemanticTokensDeltaParams(text_document=DOCUMENT, previous_result_id=full.result_id))
    [edit] = delta.edits
    assert (edit.start, edit.delete_count, list(edit.data)) == (20, 5, [0, 2, 1, 3, 0, 0, 2, 1, 2, 0])
    data[edit.start:edit.start + edit.delete_count] = edit.data
    fresh = await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(text_document=DOCUMENT))
    assert data == list(fresh.data)

    replace(client, 1, 0, 0, "/* ")
    assert await problems(client) == [(1, 0, "unfinished comment: expected `*/`, found the end of the input")]
    replace(client, 1, 0, 99, "if x {")
    assert await problems(client) == [(1, 5, "this is never closed")]
