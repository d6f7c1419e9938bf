"""openapi.yaml is current, and true."""

import yaml

from app.api.schemas import SolveJobDetail
from tests.harness import ROOT

DOCUMENT = yaml.safe_load((ROOT / "openapi.yaml").read_text())


def test_openapi_yaml_is_current(service):
    assert service.http.get("/openapi.json").json() == DOCUMENT, "run `make openapi`"


def test_its_example_of_a_job_has_every_field():
    [job] = DOCUMENT["components"]["schemas"]["SolveJobDetail"]["examples"]
    assert SolveJobDetail.model_validate(job).model_fields_set == set(job)


def test_its_examples_are_accepted(service):
    for path in ("/v1/jobs", "/v1/evaluate"):
        examples = DOCUMENT["paths"][path]["post"]["requestBody"]["content"]["application/json"]["examples"]
        assert examples
        for example in examples.values():
            assert service.http.post(path, json=example["value"]).is_success
