"""Messages that the plain-Python packages raise and the interface translates."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field


def gettext_noop(text: str) -> str:
    """Mark text for the catalogue; it is translated where it is shown."""
    return text


@dataclass(frozen=True)
class Message:
    """A sentence with `%(name)s` placeholders. A parameter may itself be a message."""

    template: str
    params: Mapping[str, object] = field(default_factory=dict)

    def render(self, translate: Callable[[str], str] = str) -> str:
        params = {
            name: value.render(translate) if isinstance(value, Message) else value
            for name, value in self.params.items()
        }
        text = translate(self.template)
        return text % params if params else text

    def __str__(self) -> str:
        return self.render()


class InputError(ValueError):
    """Input that cannot be used, with the cause in the user's terms."""

    def __init__(self, template: str, /, **params: object) -> None:
        self.message = Message(template, params)
        super().__init__(str(self.message))
