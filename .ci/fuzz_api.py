"""Runs schemathesis against openapi.yaml and a real service: no 5xx, and no answer that the document does not allow."""

import subprocess
import sys
import tempfile
from pathlib import Path

from tests.harness import ROOT, Service

# The schema cannot say that a job must fit the magazine, so a request that it allows may still get a 422.
OPTIONS = ["--seed=1", "--max-examples=40", "--checks=all", "--exclude-checks=positive_data_acceptance"]

with tempfile.TemporaryDirectory() as folder, Service(folder, api_keys="fuzz", max_time_limit_s=0.1) as service:
    command = [Path(sys.executable).with_name("schemathesis"), "run", ROOT / "openapi.yaml", "--url", service.url]
    command += ["--header=X-API-Key: fuzz", "--generation-database=none", *OPTIONS]
    command += ["--request-timeout=70", "--max-response-time=70"]  # a poll may wait for 60 s
    failed = subprocess.run(command, cwd=folder).returncode
    if "Traceback" in service.log:
        sys.exit(service.log)
    sys.exit(failed)
