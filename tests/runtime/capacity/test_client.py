import asyncio

import pytest
import uvloop

from mabhas.runtime.capacity.client import Client

REPLIES = [
    b"HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\nab\r\n\r\ncd",
    b"HTTP/1.1 204 No Content\r\n\r\n",
    b"HTTP/1.1 503 Busy\r\ncontent-length: 1\r\n\r\nx",
]


@pytest.mark.parametrize("piece", [1, 7, 1000])
def test_replies_on_one_connection_are_read_whole_however_they_are_cut(piece):
    async def answer(reader, writer):
        for reply in REPLIES:
            await reader.readuntil(b"\r\n\r\n")
            for at in range(0, len(reply), piece):
                writer.write(reply[at : at + piece])
                await asyncio.sleep(0.001)
        writer.close()

    async def ask():
        async with await asyncio.start_server(answer, "127.0.0.1") as server:
            client = Client(server.sockets[0].getsockname()[1])
            replies = [await client.send("GET", "/") for _ in REPLIES]
            client.close()
        return [(reply.status, reply.body) for reply in replies]

    assert uvloop.run(ask()) == [(200, b"ab\r\n\r\ncd"), (204, b""), (503, b"x")]
