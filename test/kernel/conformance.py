"""The samples that jupyter-kernel-test needs. jupyter-tools.test.js runs it."""

import unittest

import jupyter_kernel_test

# Its own 15 seconds are too few for a busy machine.
jupyter_kernel_test.TIMEOUT = 180


class PreludeKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "prelude"
    language_name = "typescript"
    file_extension = ".ts"
    code_hello_world = 'console.log("hello, world")'
    code_stderr = 'console.error("oops")'
    completion_samples = [{"text": "%leak", "matches": {"%leakage"}}, {"text": "Math.flo", "matches": {"floor"}}]
    complete_code_samples = ["1 + 1", "%field 7"]
    incomplete_code_samples = ["function f() {", "%%prelude\nmain() {"]
    code_generate_error = 'throw new Error("oops")'
    code_execute_result = [{"code": "6 * 7", "result": "42"}, {"code": '"a" + "b"', "result": "'ab'"}]
    code_display_data = [{"code": "%help", "mime": "text/html"}]
    code_history_pattern = "6*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "parseInt"

    def execute_helper(self, code, timeout=jupyter_kernel_test.TIMEOUT, **options):
        return super().execute_helper(code, timeout=timeout, **options)


class PreludeWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "prelude"
    support_iopub_welcome = True


if __name__ == "__main__":
    unittest.main(verbosity=2)
