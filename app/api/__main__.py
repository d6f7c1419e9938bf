"""Prints the OpenAPI document: `make openapi`. Needs PyYAML, which comes with the development tools."""

import yaml

from app.api import create_app
from app.settings import Settings

if __name__ == "__main__":
    document = create_app(Settings.model_construct(), "redis://localhost").openapi()
    print(yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=120), end="")
