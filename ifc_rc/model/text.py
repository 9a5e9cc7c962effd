"""Words for the user, kept apart from their figures so that they can be translated."""


class Text:
    """An English template and its arguments: `Text("Cover is {c:.0f} mm.", c=cover)`.

    The template is a literal, so that it can be a key for translation. Names from the
    model go in as arguments. An argument may be another Text, or a list or tuple of items.
    """

    __slots__ = ("arguments", "template")

    def __init__(self, template: str, /, **arguments: object) -> None:
        self.template = template
        self.arguments = arguments

    def __str__(self) -> str:
        return self.template.format(
            **{
                name: ", ".join(map(str, value)) if isinstance(value, list | tuple) else value
                for name, value in self.arguments.items()
            }
        )

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(self.template)
