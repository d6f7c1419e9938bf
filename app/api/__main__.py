"""Prints the OpenAPI document: `make openapi`. Needs PyYAML, which comes with the development tools."""

import json

import yaml

from app.api import create_app
from app.settings import Settings

if __name__ == "__main__":
    document = create_app(Settings.model_construct(), "redis://localhost").openapi()
    unshared = json.loads(json.dumps(document))  # or YAML would write each repeated part as an alias
    print(yaml.safe_dump(unshared, sort_keys=False, allow_unicode=True, width=120), end="")
