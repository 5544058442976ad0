from pathlib import Path

ROOT = Path(__file__).parents[1]
REPORTS = ROOT / "reports"
CASES_FOLDER = ROOT / "tests" / "cases"
