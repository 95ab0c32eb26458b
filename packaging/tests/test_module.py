"""The installed Python module. test_wheel.py runs this."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

import ids_partof

FIXTURES = Path(__file__).resolve().parent.parent.parent / "fixtures"
MODEL = FIXTURES / "example/office.ifc"
RULES = FIXTURES / "example/rules.ids"


class Module(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)

    def test_a_failing_check_returns_its_report(self):
        report = ids_partof.check(MODEL, str(RULES))
        self.assertEqual(report["status"], "fail")
        self.assertEqual([found["failed"] for found in report["checks"][0]["specifications"]], [3, 0])

    def test_an_unreadable_model_returns_a_report_too(self):
        self.assertEqual(ids_partof.check("absent.ifc", RULES)["status"], "error")

    def test_keywords_are_flags(self):
        report = ids_partof.check(MODEL, RULES, containment="inherited", deny_warnings=True, subtypes=False, baseline=None, threads=1)
        self.assertEqual(report["status"], "pass")
        self.assertIs(report["options"]["deny_warnings"], True)
        self.assertIs(report["options"]["subtypes"], False)

    def test_a_list_repeats_its_flag(self):
        ids_partof.check(MODEL, RULES, output=["report.html", Path("report.csv")])
        self.assertCountEqual(os.listdir(), ["report.html", "report.csv"])

    def test_a_name_that_starts_with_a_dash_is_no_flag(self):
        for name in ("--help.ifc", "-"):
            shutil.copy(MODEL, name)
            self.assertEqual(ids_partof.check(name, RULES, output="-report.csv")["status"], "fail")
        self.assertTrue(Path("-report.csv").exists())

    def test_names_are_read_as_utf8(self):
        Path("office.ifc").write_bytes(MODEL.read_bytes().replace(b"Mullion A", "方立".encode()))
        failures = ids_partof.check("office.ifc", RULES)["checks"][0]["specifications"][0]["failures"]
        self.assertEqual(failures[0]["name"], "方立")

    def test_no_report_raises_with_the_programs_message(self):
        with self.assertRaisesRegex(ids_partof.Error, "a similar argument exists: '--subtypes'"):
            ids_partof.check(MODEL, RULES, subtype=True)

    def test_an_output_that_cannot_be_written_raises(self):
        Path("report.html").mkdir()
        with self.assertRaisesRegex(ids_partof.Error, "report.html"):
            ids_partof.check(MODEL, RULES, containment="inherited", output="report.html")

    def test_another_format_is_refused(self):
        with self.assertRaisesRegex(TypeError, "takes no format"):
            ids_partof.check(MODEL, RULES, format="html")

    def test_find_returns_the_elements(self):
        found = ids_partof.find(MODEL, "IfcMember", in_="IfcCurtainWall")["elements"]
        self.assertEqual([element["name"] for element in found], ["Mullion A", "Mullion B", "Transom"])
        self.assertEqual(ids_partof.find(MODEL, "IfcMember", not_in=["IfcCurtainWall", "IfcSite"])["elements"], [])
        self.assertGreater(len(ids_partof.find(MODEL)["elements"]), len(found))

    def test_find_raises_for_an_unreadable_model(self):
        with self.assertRaisesRegex(ids_partof.Error, "absent.ifc"):
            ids_partof.find("absent.ifc")

    def test_with_no_path_the_project_file_is_read(self):
        shutil.copytree(MODEL.parent, "delivery")
        Path("ids-partof.toml").write_text('[[check]]\nmodels = ["delivery/*.ifc"]\nids = ["delivery/rules.ids"]\n')
        self.assertEqual(ids_partof.check()["status"], "fail")

    def test_lint_returns_its_report(self):
        self.assertEqual(ids_partof.lint(RULES)["status"], "pass")
        self.assertEqual(ids_partof.lint(FIXTURES / "cases/partof/misspelt-class.ids")["status"], "fail")

    def test_the_module_is_marked_as_typed(self):
        self.assertTrue(Path(ids_partof.__file__).with_name("py.typed").exists())


if __name__ == "__main__":
    unittest.main()
