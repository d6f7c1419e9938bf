"""Reading JSON. Python's own reader takes half a character and drops a repeated field; this one refuses both.

NaN gets through, so that the check of its field can say where it is.
"""

import json
import re
from collections import Counter
from typing import Any

_MAX_FIELDS = 10_000
_SURROGATE_ESCAPE = re.compile(r"\\u[dD][89a-fA-F]")


class BadJson(Exception):
    """Its message completes a sentence that starts with what was read: "the body …"."""


def parse_json(body: bytes | str) -> Any:
    try:
        text = body if isinstance(body, str) else body.decode("utf-8-sig")
        value = json.loads(text, object_pairs_hook=_object)
        if _SURROGATE_ESCAPE.search(text):
            json.dumps(value, ensure_ascii=False).encode()
    except UnicodeDecodeError as error:
        raise BadJson(f"is not UTF-8 text: see byte {error.start + 1}") from None
    except UnicodeEncodeError as error:
        around = error.object[max(0, error.start - 30) : error.end + 10]
        raise BadJson(f"has half a character (a lone surrogate) in: {around}") from None
    except json.JSONDecodeError as error:
        fault = f"is not valid JSON: {error.msg.removesuffix(' at')} at line {error.lineno}, column {error.colno}"
        raise BadJson(fault if body.strip() else "is empty, but must be a JSON object") from None
    except RecursionError:
        raise BadJson("is nested too deeply") from None
    except ValueError:
        raise BadJson("has a number with too many digits") from None
    return value


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(pairs) > _MAX_FIELDS:
        raise BadJson(f"has an object with more than {_MAX_FIELDS:,} fields")
    members = dict(pairs)
    if len(members) < len(pairs):
        [(name, _)] = Counter(name for name, _ in pairs).most_common(1)
        raise BadJson(f'has the field "{name}" twice in one object')
    return members
