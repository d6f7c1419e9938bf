"""What an earlier version stored still opens. Never change a file in stored/: add one for each new format."""

import base64
import json
from pathlib import Path

import pytest

from tests.e2e.checks import assert_has_plan
from tests.harness import OutsideStore
from worker.record import FORMAT
from worker.store import connect


def restore(url, keys):
    def value(text):
        return base64.b64decode(text.removeprefix("base64:")) if text.startswith("base64:") else text

    with connect(url) as store:
        for key, (kind, content) in keys.items():
            if kind == "hash":
                store.hset(key, mapping={field: value(text) for field, text in content.items()})
            elif kind == "zset":
                store.zadd(key, content)
            else:
                store.execute_command({"string": "SET", "list": "RPUSH", "set": "SADD"}[kind], key, *content)


@pytest.mark.parametrize("record_format", range(1, FORMAT + 1))
def test_stored_jobs_open_and_unfinished_ones_run(start_service, tmp_path, record_format):
    stored = json.loads((Path(__file__).parent / f"stored/format-{record_format}.json").read_text())
    with OutsideStore(tmp_path) as store:
        restore(store.url, stored["keys"])
        service = start_service(redis_url=store.url, api_keys=stored["api_key"])
        service.http.headers["X-API-Key"] = stored["api_key"]

        assert len(service.http.get("/v1/jobs").json()["items"]) == len(stored["jobs"]) == 4
        for then in stored["jobs"]:
            now = service.finished(then["id"])
            assert_has_plan(now, service.http.get(f"/v1/jobs/{then['id']}/instance").json())
            if then["finished_at"]:
                assert now.items() >= then.items()
            else:
                assert (now["status"], now["attempts"]) == ("succeeded", then["attempts"] + 1)
        replayed = service.submit(stored["idempotent_request"], headers={"Idempotency-Key": "once"})
        assert replayed == stored["jobs"][0]["id"]
        service.stop()
