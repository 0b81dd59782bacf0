"""The possible answers to a prediction, as buttons that need no kernel."""

import html
from dataclasses import dataclass

FORM = 'class="tex2jax_ignore mathjax_ignore" onsubmit="return false"'
# Without this attribute on the button itself, JupyterLab takes the arrow keys.
BUTTON = '<input type="radio" name="pick" data-lm-suppress-shortcuts="true">'
BOX = "border:1px solid #AA4499;border-radius:4px;margin:0;padding:2px 10px 6px"
CHOICE = "display:inline-block;cursor:pointer;padding:4px 18px 4px 0"


@dataclass(frozen=True, repr=False)
class Choices:
    """Each group is a form of its own, so choosing in one leaves the others alone."""

    texts: tuple[str, ...]

    def __repr__(self) -> str:
        return "Your prediction: " + " / ".join(self.texts)

    def _repr_html_(self) -> str:
        buttons = "".join(
            f'<label style="{CHOICE}">{BUTTON} {html.escape(text)}</label>' for text in self.texts
        )
        return (
            f'<form {FORM}><fieldset style="{BOX}">'
            f"<legend>Choose before you try it</legend>{buttons}</fieldset></form>"
        )
