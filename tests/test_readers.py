"""Opens the reports with the programs that their readers use, and runs the manual's jq recipes as written.

Needs a release build, jq, and the packages in .ci/requirements.txt. With BCF_SCHEMAS set to a folder of
buildingSMART's BCF 2.1 schemas, it also validates against those.
"""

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
CASES = ROOT / "fixtures/cases"


class Readers(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        inputs = [CASES / "partof/office.ifc", CASES / "input/dangling.ifc", CASES / "input/twice.ifc"]
        inputs += [CASES / "partof/containment-strict.ids", CASES / "partof/misspelt-class.ids"]
        check = [ROOT / "target/release/ids-partof", "check", "--quiet", "--all", *inputs]
        subprocess.run([*check, "--only", "Pumps", "-o", "known.json"], cwd=cls.folder, capture_output=True, check=False)
        outputs = ["-o", "report.json", "-o", "report.xlsx", "-o", "report.bcf"]
        subprocess.run([*check, "--baseline", "known.json", *outputs], cwd=cls.folder, capture_output=True, check=False)
        cls.report = json.loads((cls.folder / "report.json").read_text())
        cls.specifications = [found for check in cls.report["checks"] for found in check["specifications"]]
        cls.failures = [failure for found in cls.specifications for failure in found["failures"]]

    def test_json_fits_the_published_schema(self):
        schema = json.loads((ROOT / "docs/report.schema.json").read_text())
        jsonschema.validate(self.report, schema)
        jsonschema.validate(json.loads((ROOT / "fixtures/report-v1/report.json").read_text()), schema)
        with self.assertRaises(jsonschema.ValidationError):
            jsonschema.validate({**self.report, "status": "fine"}, schema)

    def test_the_workbook_opens_in_openpyxl(self):
        workbook = openpyxl.load_workbook(self.folder / "report.xlsx")
        self.assertEqual(workbook.sheetnames, ["Summary", "Failures"])
        sheet = workbook["Failures"]
        self.assertEqual((sheet.freeze_panes, sheet.auto_filter.ref), ("A2", sheet.dimensions))
        header, *rows = sheet.values
        global_ids = [row[header.index("global_id")] for row in rows]
        self.assertEqual(list(filter(None, global_ids)), [failure["global_id"] for failure in self.failures])

    def test_the_bcf_opens_in_bcf_client(self):
        with bcfxml.load(self.folder / "report.bcf") as bcf:
            viewpoints = [viewpoint for topic in bcf.topics.values() for viewpoint in topic.viewpoints.values()]
            selected = [global_id for viewpoint in viewpoints for global_id in viewpoint.get_selected_guids()]
        self.assertEqual(len(viewpoints), sum(len(found["causes"]) for found in self.specifications))
        self.assertCountEqual(selected, [failure["global_id"] for failure in self.failures])

    @unittest.skipUnless("BCF_SCHEMAS" in os.environ, "BCF_SCHEMAS is not set")
    def test_the_bcf_fits_its_schemas(self):
        by_suffix = {".version": "version.xsd", ".bcf": "markup.xsd", ".bcfv": "visinfo.xsd"}
        schemas = {suffix: xmlschema.XMLSchema(Path(os.environ["BCF_SCHEMAS"]) / name) for suffix, name in by_suffix.items()}
        with zipfile.ZipFile(self.folder / "report.bcf") as archive:
            self.assertEqual({Path(name).suffix for name in archive.namelist()}, set(schemas))
            for name in archive.namelist():
                schemas[Path(name).suffix].validate(archive.read(name).decode())

    def test_the_jq_recipes_run_as_written(self):
        recipes = re.findall(r"^jq .*?report\.json$", (ROOT / "docs/reports.md").read_text(), re.MULTILINE | re.DOTALL)
        self.assertGreaterEqual(len(recipes), 4)
        for recipe in recipes:
            output = subprocess.run(recipe, shell=True, cwd=self.folder, capture_output=True, text=True, check=True).stdout
            self.assertTrue(output.strip() and "null" not in output, f"{recipe}\n{output}")


if __name__ == "__main__":
    unittest.main()
