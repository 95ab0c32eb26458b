"""Runs the GitHub Action's scripts as a Linux runner does, with a stand-in for `gh` that serves a release of a wheel.

usage: test_action.py WHEEL
"""

import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
TAG = "v" + tomllib.loads((ROOT / "Cargo.toml").read_text())["workspace"]["package"]["version"]
TAGGED_COMMIT = "1" * 40
TARGET = "x86_64-unknown-linux-gnu"

GH = f"""#!/bin/sh
[ "$1" = api ] && exec echo {TAGGED_COMMIT}
while [ "$1" != --dir ]; do shift; done
mkdir -p "$2" && cp "$RELEASE"/* "$2"
"""


class Action(unittest.TestCase):
    wheel = None

    @classmethod
    def setUpClass(cls):
        cls.release = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([sys.executable, ROOT / "packaging/archive.py", cls.wheel, TARGET, cls.release], check=True)

    def setUp(self):
        self.runner = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.workspace = shutil.copytree(ROOT / "fixtures/example", self.runner / "workspace")
        (self.runner / "gh").write_text(GH)
        (self.runner / "gh").chmod(0o755)

    def run_script(self, script, *arguments, **variables):
        environment = {
            "PATH": f"{self.runner}{os.pathsep}{os.environ['PATH']}",
            "RUNNER_TEMP": self.runner,
            "RUNNER_OS": "Linux",
            "RUNNER_ARCH": "X64",
            "GITHUB_OUTPUT": self.runner / "output",
            "GITHUB_PATH": self.runner / "path",
            "GITHUB_STEP_SUMMARY": self.runner / "summary",
            **variables,
        }
        command = ["bash", ROOT / "packaging/action" / script, *arguments]
        return subprocess.run(command, cwd=self.workspace, env=environment, capture_output=True, encoding="utf-8", check=False)

    def download(self, ref=TAG, release=None):
        return self.run_script("install.sh", "download", ACTION_REPOSITORY="owner/name", ACTION_REF=ref, RELEASE=release or self.release)

    def check(self, **inputs):
        self.download().check_returncode()
        return self.run_script("check.sh", **{f"INPUT_{name.upper()}": value for name, value in inputs.items()})

    def written(self, name):
        return (self.runner / name).read_text(encoding="utf-8")

    def test_the_commit_of_a_release_gets_its_program(self):
        self.download(TAGGED_COMMIT)
        self.assertEqual(self.written("output"), "installed=true\n")

    def test_another_commit_is_built(self):
        self.download("2" * 40)
        self.assertRegex(self.written("output"), r"\Acache-key=ids-partof-Linux-X64-[0-9a-f]{64}\n\Z")

    def test_a_tag_without_a_release_is_built(self):
        self.download(release=self.runner / "absent")
        self.assertIn("cache-key=", self.written("output"))

    def test_a_damaged_download_stops_the_job(self):
        release = shutil.copytree(self.release, self.runner / "release")
        with (release / f"ids-partof-{TARGET}.tar.gz").open("ab") as archive:
            archive.write(b"\0")
        done = self.download(release=release)
        self.assertEqual(done.returncode, 2)
        self.assertIn("does not match its checksum", done.stdout)

    def test_a_failure_keeps_its_exit_code_and_is_in_the_summary(self):
        self.assertEqual(self.check(paths="office.ifc\r\n  rules.ids \n\n", output="a.html\nb.sarif").returncode, 1)
        self.assertIn("exit-code=1\n", self.written("output"))
        self.assertIn("Members are on a storey", self.written("summary"))
        self.assertTrue((self.workspace / "a.html").exists() and (self.workspace / "b.sarif").exists())

    def test_flags_and_a_baseline_reach_the_program(self):
        self.assertEqual(self.check(paths=".", flags="--containment=inherited\n--only=on a storey").returncode, 0)
        self.check(paths=".", output="known.json")
        self.assertEqual(self.check(paths=".", baseline="known.json").returncode, 0)

    def test_an_error_is_in_the_summary(self):
        self.assertEqual(self.check(paths=".", flags="--subtype").returncode, 2)
        self.assertIn("unexpected argument '--subtype'", self.written("summary"))

    def test_an_input_is_never_run(self):
        name = "-a b; $(touch ran) `touch ran`.ifc"
        (self.workspace / "office.ifc").rename(self.workspace / name)
        self.assertEqual(self.check(paths=f"{name}\nrules.ids").returncode, 1)
        self.assertFalse((self.workspace / "ran").exists())


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Action.wheel = Path(sys.argv.pop(1)).resolve()
    unittest.main()
