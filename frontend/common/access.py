"""Every page says who may open it, and with which methods."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Concatenate, ParamSpec

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase, HttpResponseNotAllowed

from frontend.common import repeats
from mabhas.accounts.rules import RoleRule

P = ParamSpec("P")
View = Callable[Concatenate[HttpRequest, P], HttpResponseBase]


def page(
    rule: RoleRule, methods: str = "GET", *, idempotent: bool = False
) -> Callable[[View[P]], View[P]]:
    """`methods` is "GET", "POST" or "GET POST".

    A form that is sent twice does its work once. An `idempotent` view sees to that by itself, and
    is spared the cost.
    """
    allowed = methods.replace("GET", "GET HEAD").split()

    def decorate(view: View[P]) -> View[P]:
        @wraps(view)
        def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponseBase:
            if not rule(request.user):
                if request.user.is_authenticated:
                    raise PermissionDenied
                back = request.get_full_path() if "GET" in allowed else "/"
                return repeats.after_new_session(request) or redirect_to_login(back)
            if request.method not in allowed:
                return HttpResponseNotAllowed(allowed)
            if idempotent or request.method != "POST":
                return view(request, *args, **kwargs)
            return repeats.once(request, partial(view, request, *args, **kwargs))

        return guarded

    return decorate
