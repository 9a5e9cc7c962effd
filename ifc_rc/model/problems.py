"""What can be wrong with the input: an error ends the run, a diagnostic does not."""

from dataclasses import dataclass

from ifc_rc.model.text import Text


class InputError(Exception):
    """The input or the usage is bad. The message names the file and the cause."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


@dataclass(frozen=True)
class Diagnostic:
    """Something odd that the run went on past. `code` is a stable id such as `bar.outside`.

    When `blocking`, the members named, and the members that hold the bars named, cannot pass.
    """

    code: str
    message: Text
    global_ids: tuple[str, ...] = ()
    blocking: bool = False
