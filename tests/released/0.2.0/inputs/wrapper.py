"""A user's program. It certifies a wrapper around a built-in code, and prints the report."""

import codec
import verifier
from verifier.reports import render_json


class Wrapper:
    def __init__(self, code):
        self.code = code

    def __getattr__(self, name):
        return getattr(self.code, name)


if __name__ == "__main__":
    code = Wrapper(codec.build("power-sum", pore="r9.4", t=1, k=3))
    print(render_json(verifier.certify(code)))
