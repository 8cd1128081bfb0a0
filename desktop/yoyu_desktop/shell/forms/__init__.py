"""Forms that are built from the input declarations, and edit the document."""

from yoyu_desktop.shell.forms.form import Form

__all__ = ["Form"]
