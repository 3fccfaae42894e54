import asyncio
import resource
import sys

import pytest
import uvloop

from benchmarks import exam_day
from mabhas.runtime.capacity.client import Client


def test_a_hall_that_the_generator_has_no_files_for_is_refused(monkeypatch):
    monkeypatch.setattr(resource, "getrlimit", lambda _kind: (1000, 1000))
    exam_day.require_room(800)
    with pytest.raises(SystemExit, match="needs 1001 open files, and `ulimit -Hn` allows 1000"):
        exam_day.require_room(801)


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere loopback has one address")
def test_a_large_hall_connects_from_several_addresses():
    async def tell_address(reader, writer):
        await reader.readuntil(b"\r\n\r\n")
        address = writer.get_extra_info("peername")[0]
        writer.write(f"HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n{address}".encode())
        writer.close()

    async def seen_as(place):
        async with await asyncio.start_server(tell_address, "127.0.0.1") as server:
            client = Client(server.sockets[0].getsockname()[1], source=exam_day.source_of(place))
            reply = await client.send("GET", "/")
            client.close()
        return reply.text()

    found = [uvloop.run(seen_as(place)) for place in (7999, 8000, 16_000)]
    assert found == ["127.0.0.1", "127.0.0.2", "127.0.0.3"]
