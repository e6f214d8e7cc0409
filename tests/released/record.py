"""Write the store's outputs: `python -m tests.released.record`, on the release's own source."""

import contextlib
import io
import json
import re
import shlex
import shutil
import subprocess
import tempfile
import tomllib
from pathlib import Path

from tests.released import names
from tests.released.store import (
    CHECKPOINTS,
    COMMANDS,
    OUTPUTS,
    RELEASE,
    STORE,
    lay_out,
    output,
    read_json,
)
from tests.support.dask_cluster import ROOT, running
from verifier.commands.main import main


def porecert(line):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        return main(shlex.split(line)), out.getvalue(), err.getvalue()


def check_every_flag_is_used():
    lines = [" ".join(command["line"].split()) for command in COMMANDS.values()]
    for command in re.findall(r"^  (\w+(?: \w+)?)  ", porecert("--help")[1], re.M):
        options = porecert(f"{command} --help")[1].partition("\noptions:")[2]
        flags = re.findall(r"(?:^  |, )(--?[a-z][a-z-]*)", options, re.M)
        used = {word for line in lines if line.startswith(command) for word in line.split()}
        assert not (unused := set(flags) - used - {"-h", "--help"}), (command, unused)


def check_every_key_is_used():
    suite = tomllib.loads(Path("suite.toml").read_text())
    for kind in re.findall(r"(?:of|,) ([a-z ]+)", _refusal('kind = "?"').partition("one")[2]):
        keys = _refusal(f'kind = "{kind}"\nzzzz = 1').partition("its keys are ")[2].strip()
        tasks = [task for task in suite["task"] if task.get("kind", "certify") == kind]
        used = {"expect", *suite["defaults"], *(key for task in tasks for key in task)}
        assert not (unused := set(keys.split(", ")) - used), (kind, unused)


def _refusal(task):
    Path("asking.toml").write_text(f'[[task]]\nname = "asking"\n{task}')
    return porecert("certify asking.toml")[2]


def record_commands(scheduler):
    for name, command in COMMANDS.items():
        status, out, err = porecert(command["line"].replace("SCHEDULER", scheduler))
        assert status == command["exit"], (name, out, err)
        if name == "certificate":
            shutil.copytree("out", OUTPUTS / name)
        elif path := output(name):
            path.write_text(out)
        shutil.rmtree("out", ignore_errors=True)
        shutil.copytree(OUTPUTS, "../outputs", dirs_exist_ok=True)


def record_checkpoint(name, line, claim):
    """Time limits are tried until one ends the run near the middle of the claim's sweep."""
    folder = STORE / "checkpoints" / name
    folder.mkdir(parents=True)
    (folder / "unbroken.json").write_text(porecert(f"{line} --json")[1])
    for step in range(200):
        porecert(f"{line} --checkpoint {name}-{step}/run.json --timeout {0.02 * 1.1**step}")
        for file in Path(f"{name}-{step}").glob("*"):
            sweep = read_json(file)["content"]["sweeps"].get(claim)
            done = sweep and sum(high - low for low, high in sweep["ledger"]["finished"])
            if sweep and 0.3 < done / sweep["shape"]["size"] < 0.7:
                return shutil.copy(file, folder)
    raise AssertionError(f"{name} was never half finished")


def record():
    subprocess.run(["git", "diff", "--quiet", RELEASE, "codec", "verifier"], cwd=ROOT, check=True)
    for written in (OUTPUTS, STORE / "checkpoints"):
        shutil.rmtree(written, ignore_errors=True)
    OUTPUTS.mkdir()
    (STORE / "names.json").write_text(json.dumps(names.offered(), indent=1) + "\n")
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(lay_out(Path(scratch))):
        check_every_flag_is_used()
        check_every_key_is_used()
        with running(Path(scratch), 1) as cluster:
            record_commands(cluster.address)
        for name, stopped in CHECKPOINTS.items():
            record_checkpoint(name, **stopped)


if __name__ == "__main__":
    record()
