"""Opens the reports with the programs that their readers use, and runs the manual's jq recipes as written.

Needs jq, the packages in .ci/requirements.txt, and a release build or another in IDS_PARTOF. With BCF_SCHEMAS set
to a folder of buildingSMART's BCF 2.1 schemas, it also validates against those.
"""

import csv
import json
import os
import re
import subprocess
import tempfile
import unittest
import zipfile
from pathlib import Path

import jsonschema
import openpyxl
import xmlschema
from bcf import bcfxml

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = Path(os.environ.get("IDS_PARTOF", ROOT / "target/release/ids-partof")).resolve()
CASES = ROOT / "fixtures/cases"

# A failing, an incomplete and an unreadable model, against valid and invalid specifications, with a waiver.
PROJECT = f"""
all = true

[[check]]
models = ['{CASES}/partof/office.ifc', '{CASES}/input/dangling.ifc', '{CASES}/input/twice.ifc']
ids = ['{CASES}/partof/containment-strict.ids', '{CASES}/partof/misspelt-class.ids']
assignee = "arc@example.com"

[[waive]]
specification = "Members are on a storey"
global-ids = ["02Rejz5mDTcxKe1oi_RA7D"]
reason = "Part of the facade"
"""


class Readers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.folder / "ids-partof.toml").write_text(PROJECT)
        cls.check("--only", "Pumps", "-o", "known.json")
        outputs = [f"--output=report.{extension}" for extension in ["json", "csv", "xlsx", "bcf"]]
        cls.check("--baseline", "known.json", *outputs)

        cls.report = json.loads((cls.folder / "report.json").read_text())
        specifications = [found for check in cls.report["checks"] for found in check["specifications"]]
        cls.failures = [failure for found in specifications for failure in found["failures"]]
        cls.tasks = [task for model in cls.report["models"] for task in model["tasks"]]

    @classmethod
    def check(cls, *arguments):
        subprocess.run([PROGRAM, "check", "--quiet", *arguments], cwd=cls.folder, capture_output=True, check=False)

    def assert_lists_every_failure(self, rows):
        global_ids = [row["global_id"] for row in rows if row["global_id"]]
        self.assertEqual(global_ids, [failure["global_id"] for failure in self.failures])

    def test_json_fits_the_published_schema(self):
        schema = json.loads((ROOT / "docs/report.schema.json").read_text())
        jsonschema.validate(self.report, schema)
        jsonschema.validate(json.loads((ROOT / "fixtures/report-v1/report.json").read_text()), schema)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({**self.report, "status": "fine"}, schema)

    def test_the_csv_opens_in_python(self):
        with open(self.folder / "report.csv", encoding="utf-8", newline="") as file:
            self.assert_lists_every_failure(csv.DictReader(file, strict=True))

    def test_the_workbook_opens_in_openpyxl(self):
        workbook = openpyxl.load_workbook(self.folder / "report.xlsx")
        self.assertEqual(workbook.sheetnames, ["Summary", "Failures", "To do", "Coverage", "Resolved", "Warnings"])
        for sheet in workbook:
            self.assertEqual(sheet.freeze_panes, "A2")
            self.assertEqual(sheet.auto_filter.ref, sheet.dimensions)

        self.assert_lists_every_failure(rows_of(workbook["Failures"]))
        titles = [row["Task"] for row in rows_of(workbook["To do"])]
        self.assertEqual(titles, [task["title"] for task in self.tasks])
        self.assertTrue(workbook["To do"]["B2"].alignment.wrap_text)

    def test_the_bcf_opens_in_bcf_client(self):
        selected = set()
        with bcfxml.load(self.folder / "report.bcf") as bcf:
            topics = [handler.topic for handler in bcf.topics.values()]
            for handler in bcf.topics.values():
                for viewpoint in handler.viewpoints.values():
                    selected.update(viewpoint.get_selected_guids())

        self.assertEqual(selected, {failure["global_id"] for failure in self.failures if "waiver" not in failure})
        self.assertLessEqual({task["title"] for task in self.tasks}, {topic.title for topic in topics})
        self.assertEqual({topic.assigned_to for topic in topics}, {"arc@example.com"})
        closed = [topic.title for topic in topics if topic.topic_status == "Closed"]
        self.assertEqual(closed, ["Waived: Members are on a storey"])

    @unittest.skipUnless("BCF_SCHEMAS" in os.environ, "BCF_SCHEMAS is not set")
    def test_the_bcf_fits_its_schemas(self):
        folder = Path(os.environ["BCF_SCHEMAS"])
        schemas = {
            ".version": xmlschema.XMLSchema(folder / "version.xsd"),
            ".bcf": xmlschema.XMLSchema(folder / "markup.xsd"),
            ".bcfv": xmlschema.XMLSchema(folder / "visinfo.xsd"),
        }
        with zipfile.ZipFile(self.folder / "report.bcf") as archive:
            files = [name for name in archive.namelist() if not name.endswith("/")]
            self.assertEqual({Path(name).suffix for name in files}, set(schemas))
            for name in files:
                schemas[Path(name).suffix].validate(archive.read(name).decode())

    def test_the_jq_recipes_run_as_written(self):
        manual = (ROOT / "docs/reports.md").read_text()
        recipes = re.findall(r"^jq .*?report\.json$", manual, re.MULTILINE | re.DOTALL)
        self.assertGreaterEqual(len(recipes), 4)
        for recipe in recipes:
            run = subprocess.run(recipe, shell=True, cwd=self.folder, capture_output=True, text=True, check=True)
            self.assertTrue(run.stdout.strip() and "null" not in run.stdout, f"{recipe}\n{run.stdout}")


def rows_of(sheet):
    headings, *rows = sheet.values
    return [dict(zip(headings, row, strict=True)) for row in rows]


if __name__ == "__main__":
    unittest.main()
