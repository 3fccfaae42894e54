"""The RSGI application of one web process.

It reads a request's body, and then queues the request by its route's priority: first for the lean
path, if the route has one, and otherwise or afterwards for Django.
"""

import asyncio
import gc
import time
from collections.abc import Sequence
from functools import cache, partial
from typing import Any
from wsgiref.types import WSGIEnvironment

from django.conf import settings
from granian.rsgi import Scope

from mabhas.runtime.front import gateway, lean_path, memory, routes, waiting_room
from mabhas.runtime.front.bodies import Bodies, Unread
from mabhas.runtime.front.gates import Gate
from mabhas.runtime.front.gateway import Reply
from mabhas.runtime.front.large_replies import LargeReplies
from mabhas.runtime.front.routes import Priority, Route
from mabhas.runtime.front.scheduler import Job, Scheduler, SenderGone, TurnedAway, Work
from mabhas.runtime.front.static_files import StaticFiles

# More than a few batches make, so that the cycle collector seldom meets a request under way.
YOUNG_OBJECTS = 20_000
GONE = Reply(499, [], b"")  # As nginx logs it.
WARMING = Work(lambda routes: list(map(lean_path.warm, routes)))


@cache
def _lean_work(route: Route) -> Work:
    return Work(partial(lean_path.serve, route), route.batch)


class Front:
    def __init__(self) -> None:
        memory.return_large_blocks()
        gc.set_threshold(YOUNG_OBJECTS)
        self.scheduler = Scheduler(settings.WEB_THREADS)
        self.waiting_room = waiting_room.WaitingRoom()
        self.bodies = Bodies()
        self.static_files = StaticFiles()
        self.large_replies = LargeReplies(settings.DATA_DIR)
        self._django = Work(self._through_django)
        self.gate_of = cache(lambda route: Gate(route.linger))
        self.warmed: set[Route] = set()

    async def __rsgi__(self, scope: Scope, protocol: Any) -> None:
        environ = gateway.environ_of(scope)
        try:
            await self.bodies.read(environ, protocol)
            reply = await self._reply(environ, protocol)
        except Unread as unread:
            again = [("Retry-After", str(waiting_room.LATEST))] if unread.status == 503 else []
            reply = Reply(unread.status, [("Connection", "close"), *again], b"")
        except SenderGone:
            reply = GONE
        finally:
            self.bodies.release(environ)
        if reply.file:
            protocol.response_file(reply.status, reply.headers, reply.file)
        else:
            protocol.response_bytes(reply.status, reply.headers, reply.body)

    def __rsgi_del__(self, loop: Any) -> None:
        self.large_replies.tidy(kept_seconds=0)

    def _through_django(self, environs: Sequence[WSGIEnvironment]) -> list[Reply]:
        (environ,) = environs
        reply = gateway.through_django(environ)
        is_static = environ["PATH_INFO"].startswith(settings.STATIC_URL)  # Those are kept anyway.
        return [reply if is_static else self.large_replies.put_aside(reply)]

    async def _reply(self, environ: WSGIEnvironment, protocol: Any) -> Reply:
        match = routes.match(environ["REQUEST_METHOD"], environ["PATH_INFO"])
        route, priority = match.route, match.route.priority
        if route is routes.STATIC and (kept := self.static_files.get(environ)):
            return kept
        since = waiting_room.first_came(environ, priority)
        job = partial(
            Job,
            since=since,
            sender_gone=protocol.client_disconnect,
            can_come_back=waiting_room.can_come_back(environ),
        )
        reply: Reply | None = None
        try:
            if lean_path.suits(environ, match):
                asked = lean_path.Asked(environ, match.arguments or {})
                reply = await self._lean(route, job(_lean_work(route), asked))
            if reply is lean_path.UNHURRIED:
                reply, priority = None, Priority.ORDINARY
                since = waiting_room.first_came(environ, priority)
            if reply is None:
                priority = Priority.SITTING if priority is Priority.SAVING else priority
                reply = await self.scheduler.run(priority, job(self._django, environ, since=since))
        except TurnedAway:
            return self.waiting_room.turn_away(environ, since, self.scheduler.newcomers_served)
        assert reply
        if route is routes.STATIC:
            self.static_files.keep(environ, reply)
        if route.warms and route not in self.warmed:
            self.warmed.add(route)
            self.scheduler.run(Priority.ORDINARY, Job(WARMING, route, since, asyncio.Future, False))
        return reply

    async def _lean(self, route: Route, job: Job) -> Reply | None:
        reply: Reply | None
        if route.linger:
            async with self.gate_of(route).passed():
                job.queued_at = time.monotonic()  # Being held is no sign of a busy server.
                reply = await self.scheduler.run_with_others(route.priority, job)
        else:
            reply = await self.scheduler.run(route.priority, job)
        return reply
