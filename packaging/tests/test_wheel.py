"""Installs a wheel in each way that users do, outside the checkout, and runs it. Needs no network.

usage: test_wheel.py WHEEL
"""

import os
import shutil
import subprocess
import sys
import tempfile
import unittest
import venv
from pathlib import Path

TESTS = Path(__file__).resolve().parent
EXAMPLE = TESTS.parent.parent / "fixtures/example"
SCRIPTS = "Scripts" if sys.platform == "win32" else "bin"
FAILED = "1 of 2 specifications failed"


class Wheel(unittest.TestCase):
    wheel = None

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        shutil.copytree(EXAMPLE, self.folder / "example")

    def run_outside(self, *command, **variables):
        environment = {**os.environ, **variables}
        return subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, encoding="utf-8", check=False)

    def install(self, python, *flags, **variables):
        done = self.run_outside(python, "-m", "pip", "install", "--no-index", *flags, self.wheel, **variables)
        self.assertEqual(done.returncode, 0, done.stderr)

    def assert_checks_the_example(self, *command, **variables):
        done = self.run_outside(*command, "check", "example", **variables)
        self.assertEqual(done.returncode, 1, done.stderr)
        self.assertIn(FAILED, done.stdout)

    def test_a_virtual_environment_gets_the_command_and_the_module(self):
        venv.create(self.folder / "venv", with_pip=True)
        scripts = self.folder / "venv" / SCRIPTS
        self.install(scripts / "python")
        self.assert_checks_the_example(scripts / "ids-partof")
        self.assert_checks_the_example(scripts / "python", "-m", "ids_partof")

        # A locale that is not UTF-8, as on most Windows machines.
        done = self.run_outside(scripts / "python", TESTS / "test_module.py", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_the_module_finds_the_program_in_a_target_folder(self):
        self.install(sys.executable, "--target", "vendored")
        self.assert_checks_the_example(sys.executable, "-m", "ids_partof", PYTHONPATH=str(self.folder / "vendored"))

    def test_the_module_finds_the_program_in_a_user_install(self):
        # Only an environment that sees the system's packages sees the user's.
        venv.create(self.folder / "venv", with_pip=True, system_site_packages=True)
        python = self.folder / "venv" / SCRIPTS / "python"
        user = {"PYTHONUSERBASE": str(self.folder / "user")}
        self.install(python, "--user", **user)
        self.assert_checks_the_example(python, "-m", "ids_partof", **user)

    def test_a_missing_program_is_named(self):
        self.install(sys.executable, "--target", "vendored")
        shutil.rmtree(self.folder / "vendored/bin")
        done = self.run_outside(sys.executable, "-m", "ids_partof", PYTHONPATH=str(self.folder / "vendored"))
        self.assertIn("is missing from this installation", done.stderr)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Wheel.wheel = Path(sys.argv.pop(1)).resolve()
    unittest.main()
