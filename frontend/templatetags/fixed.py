"""`{% fixed a b %}…{% endfixed %}`: markup that is rendered once for each language and each set of
values of the variables named. These must be hashable, and few.
"""

from django import template
from django.template.base import NodeList, Parser, Token
from django.utils.translation import get_language

register = template.Library()


class FixedNode(template.Node):
    def __init__(self, names: list[str], nodelist: NodeList) -> None:
        self.names, self.nodelist = names, nodelist
        self._rendered: dict[tuple[object, ...], str] = {}

    def render(self, context: template.Context) -> str:
        values = [context.get(name) for name in self.names]
        key = (get_language(), *values)
        if key not in self._rendered:
            # It sees no other variable, so nothing of one visitor can reach another.
            own = context.new(dict(zip(self.names, values, strict=True)))
            self._rendered[key] = self.nodelist.render(own)
        return self._rendered[key]


@register.tag
def fixed(parser: Parser, token: Token) -> FixedNode:
    nodelist = parser.parse(["endfixed"])
    parser.delete_first_token()
    return FixedNode(token.split_contents()[1:], nodelist)
