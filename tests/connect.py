"""A client of the Connect protocol, written from its specification."""

import base64
import http.client
import json
import socket
import struct
from contextlib import closing
from typing import NamedTuple

CALLS = "/ube.v1.UbeService"


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    def json(self):
        return json.loads(self.body)

    def frames(self):
        """A stream's messages, and what its last frame says."""
        frames, rest = [], self.body
        while rest:
            flags, length = struct.unpack_from(">BI", rest)
            frames.append((flags, rest[5 : 5 + length]))
            rest = rest[5 + length :]
        assert [flags for flags, _ in frames] == [0] * (len(frames) - 1) + [2]
        return [message for _, message in frames[:-1]], json.loads(frames[-1][1])

    def error(self):
        is_stream = "connect+" in self.headers["Content-Type"]
        return self.frames()[1]["error"] if is_stream else self.json()

    def reason(self):
        return self.error()["details"][0]["debug"]["reason"]


def send(address, path, body=None, headers=(), method=None, tls=None):
    """A POST of JSON if there is a body, and else a GET."""
    body = json.dumps(body).encode() if isinstance(body, dict) else body
    connection = (
        http.client.HTTPSConnection(address, timeout=60, context=tls)
        if tls
        else http.client.HTTPConnection(address, timeout=60)
    )
    with closing(connection):
        headers = {"Content-Type": "application/json"} | dict(headers)
        connection.request(method or ("GET" if body is None else "POST"), path, body, headers)
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read())


def stream(address, path, message, headers=(), codec="json", flags=0):
    message = json.dumps(message).encode() if isinstance(message, dict) else message
    headers = {"Content-Type": f"application/connect+{codec}"} | dict(headers)
    return send(address, path, enveloped(message, flags), headers)


def enveloped(message, flags=0):
    return struct.pack(">BI", flags, len(message)) + message


def begun(address, path, length, start=b"", kind="application/json"):
    """A connection that has sent a request's headers and the start of its body."""
    connection = connected(address)
    head = f"POST {path} HTTP/1.1\r\nHost: {address}\r\nContent-Type: {kind}\r\n"
    connection.sendall(f"{head}Content-Length: {length}\r\n\r\n".encode() + start)
    return connection


def connected(address):
    host, port = address.split(":")
    return socket.create_connection((host, int(port)), timeout=60)


def reply_on(connection):
    with connection, http.client.HTTPResponse(connection) as response:
        response.begin()
        return Reply(response.status, response.headers, response.read())


def as_file(text):
    return {"file": {"content": base64.b64encode(text.encode()).decode()}}
