"""Write a store's outputs: `python -m tests.released.record VERSION`, on that release's source."""

import contextlib
import io
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.released.store import RELEASES, read_json, read_toml
from tests.support.dask_cluster import ROOT, running
from verifier.commands.main import main


def porecert(line):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        return main(shlex.split(line)), out.getvalue(), err.getvalue()


def run_program(file):
    with contextlib.redirect_stdout(io.StringIO()) as out:
        runpy.run_path(file, run_name="__main__")
    return 0, out.getvalue(), ""


def check_every_flag_is_used(release):
    """Commands share their options, so one use of a flag pins it."""
    used = {word for each in release.so_far for c in each.commands.values() for word in c.words}
    for command in re.findall(r"^  (\w+(?: \w+)?)  ", porecert("--help")[1], re.M):
        options = porecert(f"{command} --help")[1].partition("\noptions:")[2]
        flags = re.findall(r"(?:^  |, )(--?[a-z][a-z-]*)", options, re.M)
        assert not (unused := set(flags) - used - {"-h", "--help"}), (command, unused)


def check_every_key_is_used(release):
    suites = [read_toml(each.store / "inputs/suite.toml") for each in release.so_far]
    tasks = [{**suite["defaults"], **task} for suite in suites for task in suite["task"]]
    used = {key for task in tasks for key in task}
    for kind in re.findall(r"(?:of|,) ([a-z ]+)", _refusal('kind = "?"').partition("one")[2]):
        keys = _refusal(f'kind = "{kind}"\nzzzz = 1').partition("its keys are ")[2].strip()
        assert not (unused := set(keys.split(", ")) - used), (kind, unused)


def _refusal(task):
    Path("asking.toml").write_text(f'[[task]]\nname = "asking"\n{task}')
    return porecert("certify asking.toml")[2]


def record_commands(release, scheduler):
    for command in release.commands.values():
        run = run_program if command.is_program else porecert
        status, out, err = run(command.line.replace("SCHEDULER", scheduler))
        assert status == command.exit, (command.name, out, err)
        if command.keeps_folder:
            shutil.copytree("out", command.output.parent)
        elif command.output:
            command.output.write_text(out)
        shutil.rmtree("out", ignore_errors=True)
        shutil.copytree(release.outputs, "../outputs", dirs_exist_ok=True)


def record_checkpoint(release, name, line, claim):
    """Time limits are tried until one ends the run near the middle of the claim's sweep."""
    folder = release.store / "checkpoints" / name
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


def record(release):
    same_source = ["git", "diff", "--quiet", release.commit, "codec", "verifier"]
    subprocess.run(same_source, cwd=ROOT, check=True)
    for written in (release.outputs, release.store / "checkpoints"):
        shutil.rmtree(written, ignore_errors=True)
    release.outputs.mkdir()
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(release.lay_out(Path(scratch))):
        check_every_flag_is_used(release)
        check_every_key_is_used(release)
        with running(Path(scratch), 1) as cluster:
            record_commands(release, cluster.address)
        for name, stopped in release.checkpoints.items():
            record_checkpoint(release, name, **stopped)


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in RELEASES:
        sys.exit(f"Give one version of releases.toml: {', '.join(RELEASES)}")
    record(RELEASES[sys.argv[1]])
