"""The Jupyter kernel named numsg. Jupyter starts it as `python -m numsg.kernel`."""

from __future__ import annotations

import sys
import uuid
from typing import Any

from numsg._native import VERSION, Document, Shell
from numsg._values import Listener, bundle

try:
    from ipykernel.kernelapp import IPKernelApp
    from ipykernel.kernelbase import Kernel
except ImportError:
    sys.exit("the numsg kernel needs ipykernel: install numsg with its extra, numsg[jupyter]")

Message = dict[str, Any]


class Cell(Listener):
    """Sends the running cell's output to the notebook."""

    def __init__(self, kernel: NumsgKernel) -> None:
        self.kernel = kernel
        self.begin(is_silent=True)

    def begin(self, is_silent: bool) -> None:
        self.is_silent = is_silent
        self.error: Document | None = None
        # The name of the display that holds the progress line, once there is one.
        self.meter: str | None = None

    def end(self) -> None:
        if self.meter:
            self.progress("")
        sys.stdout.flush()

    def send(self, kind: str, content: Message) -> None:
        if not self.is_silent:
            # Printed text is gathered for a moment, and must not be overtaken.
            sys.stdout.flush()
            self.kernel.send_response(self.kernel.iopub_socket, kind, content)

    def printed(self, document: Document) -> None:
        forms = bundle(document)
        if len(forms) == 1:
            self.written(forms["text/plain"] + "\n")
        else:
            self.send("display_data", {"data": forms, "metadata": {}})

    def written(self, text: str) -> None:
        if not self.is_silent:
            sys.stdout.write(text)

    def value(self, document: Document) -> None:
        content = {"data": bundle(document), "metadata": {}}
        self.send("execute_result", {**content, "execution_count": self.kernel.execution_count})

    def note(self, document: Document) -> None:
        if document.error_message() is None:
            self.send("stream", {"name": "stderr", "text": document.text() + "\n"})
        else:
            self.error = document

    def progress(self, line: str) -> None:
        kind = "update_display_data" if self.meter else "display_data"
        self.meter = self.meter or uuid.uuid4().hex
        content = {"data": {"text/plain": line}, "metadata": {}}
        self.send(kind, {**content, "transient": {"display_id": self.meter}})


class NumsgKernel(Kernel):
    implementation = "numsg"
    implementation_version = VERSION
    banner = f"numsg {VERSION}. Type tutorial for the lessons, or help for the commands."
    # Editors know no Rhai, and Rust's colours suit it.
    language_info = {  # noqa: RUF012
        "name": "numsg",
        "version": VERSION,
        "mimetype": "text/x-rustsrc",
        "file_extension": ".rhai",
        "codemirror_mode": "rust",
        "pygments_lexer": "rust",
    }

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.cell = Cell(self)
        self.numsg = Shell(self.cell)

    def set_parent(self, ident: Any, parent: Message, channel: str = "shell") -> None:
        """Makes printed text appear under the cell that is running."""
        super().set_parent(ident, parent, channel)
        if channel == "shell" and hasattr(sys.stdout, "set_parent"):
            sys.stdout.set_parent(parent)

    async def do_execute(self, code: str, silent: bool, *others: Any, **named: Any) -> Message:
        self.cell.begin(silent)
        try:
            ending = self.numsg.eval(code)
        except KeyboardInterrupt:
            return self.failure("KeyboardInterrupt", "interrupted", ["interrupted"])
        finally:
            self.cell.end()
        if error := self.cell.error:
            lines = error.text(colour=True).split("\n")
            return self.failure("Error", error.error_message() or "", lines)
        payload = [{"source": "ask_exit", "keepkernel": False}] if ending == "exited" else []
        return self.reply("ok", payload=payload, user_expressions={})

    def reply(self, status: str, **fields: object) -> Message:
        return {"status": status, "execution_count": self.execution_count, **fields}

    def failure(self, name: str, message: str, lines: list[str]) -> Message:
        content: Message = {"ename": name, "evalue": message, "traceback": lines}
        self.cell.send("error", content)
        return self.reply("error", **content)

    async def do_is_complete(self, code: str) -> Message:
        if self.numsg.is_complete(code):
            return {"status": "complete"}
        return {"status": "incomplete", "indent": ""}

    async def do_complete(self, code: str, cursor_pos: int) -> Message:
        replaced, matches = self.numsg.complete(code[:cursor_pos])
        return {
            "status": "ok",
            "matches": matches,
            "cursor_start": cursor_pos - len(replaced),
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(self, code: str, cursor_pos: int, *others: Any, **named: Any) -> Message:
        page = self.numsg.help_at(code[:cursor_pos], code[cursor_pos:])
        data = bundle(page) if page else {}
        return {"status": "ok", "found": page is not None, "data": data, "metadata": {}}


if __name__ == "__main__":
    IPKernelApp.launch_instance(kernel_class=NumsgKernel)
