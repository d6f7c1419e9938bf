"""Installs the project outside the checkout, from a wheel and from a git URL, and uses `serve` and `solve`."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.harness import ROOT, Service, random_instance

os.environ.pop("PYTHONPATH", None)  # the installed copy must not see the checkout
with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    pip, toolswitch = [folder / "venv/bin/pip", "--quiet"], folder / "venv/bin/toolswitch"
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], check=True)
    (folder / "app.py").write_text("raise SystemExit('a module of the working directory was imported')")

    for number, source in enumerate([next(folder.glob("*.whl")), f"git+{ROOT.as_uri()}"]):
        subprocess.run([*pip, "install", "--constraint", ROOT / "requirements.lock", source], check=True)
        solved = subprocess.check_output([toolswitch, "solve", ROOT / "examples/request.json", "--json"], cwd=folder)
        assert json.loads(solved)["switches"] == 2

        service = Service(folder / f"service-{number}")
        service.command, service.cwd = [toolswitch, "serve"], folder
        with service:
            large = {"instance": random_instance(400, 300, 60), "options": {"time_limit_s": 0.1}}
            assert service.solve(large)["status"] == "succeeded"
            assert service.http.get("/").is_success and service.http.get("/docs").is_success
        subprocess.run([*pip, "uninstall", "--yes", "toolswitch"], check=True)
        print(f"serve and solve work from {source}")
