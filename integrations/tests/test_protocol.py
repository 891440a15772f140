"""What the protocol's specification demands, in raw messages, since a client library would hide it."""

import json
import os
import subprocess

INVALID_REQUEST = -32600
SHUTDOWN = {"id": "shutdown", "method": "shutdown"}
EXIT = {"method": "exit"}


def converse(*messages):
    """Gives the server's exit status, and all that it has sent after its answer to `initialize`."""
    greeting = [{"id": 0, "method": "initialize", "params": {"capabilities": {}}}, {"method": "initialized", "params": {}}]
    bodies = [json.dumps({"jsonrpc": "2.0", **message}).encode() for message in [*greeting, *messages]]
    sent = b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)
    done = subprocess.run([os.environ["WHILE_SERVER"]], input=sent, capture_output=True, timeout=30)
    replies = [json.loads(part.split(b"\r\n\r\n", 1)[1]) for part in done.stdout.split(b"Content-Length:")[1:]]
    return done.returncode, replies[1:]


def opened(uri, text):
    return {"method": "textDocument/didOpen", "params": {"textDocument": {"uri": uri, "languageId": "while", "version": 1, "text": text}}}


def changed(uri, start, end, text):
    where = {"start": {"line": 0, "character": start}, "end": {"line": 0, "character": end}}
    params = {"textDocument": {"uri": uri, "version": 2}, "contentChanges": [{"range": where, "text": text}]}
    return {"method": "textDocument/didChange", "params": params}


def tokens(uri):
    return {"id": "tokens", "method": "textDocument/semanticTokens/full", "params": {"textDocument": {"uri": uri}}}


def places(reply):
    return [(found["range"]["start"]["line"], found["range"]["start"]["character"]) for found in reply["params"]["diagnostics"]]


def test_exit_has_status_0_only_after_shutdown():
    assert converse(EXIT)[0] == 1
    assert converse(SHUTDOWN, EXIT)[0] == 0


def test_after_shutdown_requests_are_invalid_and_notifications_are_dropped():
    status, replies = converse(SHUTDOWN, opened("file:///a", "?"), tokens("file:///a"), SHUTDOWN, EXIT)
    assert status == 0
    assert [reply.get("error", {}).get("code") for reply in replies] == [None, INVALID_REQUEST, INVALID_REQUEST]


def test_columns_of_the_first_line_count_a_byte_order_mark():
    uri = "file:///a"
    _, replies = converse(opened(uri, "\ufeffx ?\n?"), tokens(uri), changed(uri, 3, 4, "y"), changed(uri, 0, 1, "?"), EXIT)
    assert places(replies[0]) == [(0, 3), (1, 0)]
    assert replies[1]["result"]["data"] == [0, 1, 1, 1, 0]
    assert places(replies[2]) == [(1, 0)]
    assert places(replies[3]) == [(0, 0), (1, 0)]


def test_two_spellings_of_a_uri_are_one_document():
    first, second = "file:///c%3A/a%20b.while", "file:///C:/a%20b.while"
    close = {"method": "textDocument/didClose", "params": {"textDocument": {"uri": second}}}
    _, replies = converse(opened(first, "x"), changed(second, 1, 1, "?"), tokens(second), close, tokens(first), EXIT)
    assert (replies[1]["params"]["uri"], places(replies[1])) == (first, [(0, 1)])
    assert replies[2]["result"]["data"] == [0, 0, 1, 1, 0]
    assert "error" in replies[4]
