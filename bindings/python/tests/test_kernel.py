"""The Jupyter kernel, over its real protocol."""

import json
import subprocess
import sys
from pathlib import Path

import jupyter_kernel_test

PROJECT = Path(__file__).parents[3]


class Kernel(jupyter_kernel_test.KernelTests):
    kernel_name = "numsg"
    language_name = "numsg"
    file_extension = ".rhai"
    code_hello_world = 'print("hello, world")'
    code_stderr = 'note("careful")'
    code_generate_error = "semigroup(4, 6).genus()"
    code_inspect_sample = "frobenius"
    code_execute_result = ({"code": "semigroup(6, 9, 20).frobenius()", "result": "43"},)
    code_display_data = (
        {"code": "plot([1, 4, 9]); x = 1", "mime": "image/svg+xml"},
        {"code": "print(table([[1]]))", "mime": "text/html"},
    )
    completion_samples = ({"text": "semigroup(3, 5).frob", "matches": {"frobenius"}},)
    complete_code_samples = ("1 + 1", "for i in 0..3 { }")
    incomplete_code_samples = ("for i in 0..3 {", "[1,")

    def outputs(self, code):
        self.flush_channels()
        return [message["content"] for message in self.execute_helper(code)[1]]

    def shown(self, code):
        return "".join(one.get("text") or one["data"]["text/plain"] for one in self.outputs(code))

    def wait_for(self, is_wanted):
        while not is_wanted(message := self.kc.get_iopub_msg(timeout=60)):
            pass
        return message

    def test_a_list_is_an_html_table(self):
        [result] = self.outputs("S = semigroup(13,37,38); S.factor(3000)")
        assert "<table>" in result["data"]["text/html"]
        assert "254 factorizations" in result["data"]["text/plain"]

    def test_output_keeps_its_order(self):
        outputs = self.outputs('print("a"); plot([1]); [[1]].save("-"); 2')
        assert [one.get("text") for one in outputs] == ["a\n", None, "1\n", None]

    def test_an_error_has_its_place(self):
        [error] = self.outputs("x = 1;\nx / 0")
        assert error["evalue"] == "division by zero"
        assert "line 2, column 3" in "\n".join(error["traceback"])

    def test_text_and_progress_come_at_once_and_an_interrupt_keeps_variables(self):
        self.flush_channels()
        self.kc.execute('kept = 7; print("begun"); count_by_genus(70)')
        self.wait_for(lambda message: message["content"].get("text") == "begun\n")
        progress = self.wait_for(lambda message: message["msg_type"] == "update_display_data")
        assert "counting semigroups" in progress["content"]["data"]["text/plain"]
        self.km.interrupt_kernel()
        assert self.kc.get_shell_msg(timeout=60)["content"]["ename"] == "KeyboardInterrupt"
        self.wait_for(lambda message: message["content"].get("execution_state") == "idle")
        assert self.shown("kept") == "7"

    def test_the_cursor_counts_characters(self):
        code = '"⟨𝕊⟩"; semigroup(3, 5).gen + 1'
        self.flush_channels()
        self.kc.complete(code, len(code) - 4)
        reply = self.kc.get_shell_msg(timeout=60)["content"]
        assert code[reply["cursor_start"] : reply["cursor_end"]] == "gen"
        self.kc.inspect("⟨ S.factor(30, ")
        assert (
            "every way to write"
            in self.kc.get_shell_msg(timeout=60)["content"]["data"]["text/html"]
        )

    def test_every_lesson_can_be_taken(self):
        for number in range(1, len(list((PROJECT / "scripts/lessons").iterdir())) + 1):
            shown = self.shown(f"lesson {number}")
            for _ in range(20):
                if "end of the lesson" not in shown:
                    shown = self.shown("solution")
            assert "end of the lesson" in shown


def test_the_example_notebook(tmp_path):
    notebook = PROJECT / "examples/tour.ipynb"
    command = [sys.executable, "-m", "nbconvert", "--execute", "--to", "notebook", "--stdout"]
    ran = subprocess.run([*command, notebook], cwd=tmp_path, capture_output=True, check=True)
    cells = json.loads(ran.stdout)["cells"]
    forms = {
        form for cell in cells for one in cell.get("outputs", []) for form in one.get("data", [])
    }
    assert forms == {"text/plain", "text/html", "image/svg+xml"}
    assert b"254 factorizations" in ran.stdout
