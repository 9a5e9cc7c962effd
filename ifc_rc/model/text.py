"""Words for the user, kept apart from their figures so that they can be translated."""

from collections.abc import Callable


class Text:
    """An English template and its arguments: `Text("Cover is {c:.0f} mm.", c=cover)`.

    The template is a literal, because it is the key into `ifc_rc/translations`. Names from the
    model go in as arguments. An argument may be another Text, or a list or tuple of items.
    """

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, /, **arguments: object) -> None:
        self.template = template
        self.arguments = arguments

    def fill(self, template: str, convert: Callable[[object], object]) -> str:
        """Put the arguments, each passed through `convert`, into a (translated) template."""
        return template.format(
            **{
                name: ", ".join(f"{convert(item)}" for item in value)
                if isinstance(value, list | tuple)
                else convert(value)
                for name, value in self.arguments.items()
            }
        )

    def __str__(self) -> str:
        return self.fill(self.template, lambda value: value)

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(self.template)
