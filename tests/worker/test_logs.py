import json
import subprocess
import sys

from tests.harness import ROOT

TEXT = "a\n2026-01-01T00:00:00.000Z INFO forged \x1b[2J \u2028 \ud800"


def logged(log_format):
    program = f"from worker.logs import *; configure_logs({log_format!r}, 'info'); job_log('7').info('%s', {TEXT!a})"
    return subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True, check=True).stderr


def test_a_users_text_stays_within_its_entry():
    [line] = logged("text").splitlines()
    assert line.isprintable() and "job 7: a\\n2026" in line
    [line] = logged("json").splitlines()
    assert json.loads(line).items() >= {"job_id": "7", "message": TEXT, "level": "info"}.items()
