"""How the page's files are served. These need no browser."""

import pytest


@pytest.mark.parametrize("path", ["/", "/static/index.html", "/static/js/main.js"])
def test_every_file_has_the_strict_policy(service, path):
    response = service.http.get(path)
    assert response.status_code == 200
    policy = dict(part.split(" ", 1) for part in response.headers["content-security-policy"].split("; "))
    assert policy["default-src"] == policy["frame-ancestors"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'", "'script'"}


def test_an_unchanged_file_is_not_sent_again(service):
    first = service.http.get("/static/js/main.js")
    assert first.headers["cache-control"] == "no-cache"
    assert service.http.get("/static/js/main.js", headers={"If-None-Match": first.headers["etag"]}).status_code == 304


@pytest.mark.parametrize("path", ["missing.js", "js", "%2e%2e/settings.py", "a%00b", "x" * 300])
def test_anything_else_is_a_404_problem(service, path):
    response = service.http.get(f"/static/{path}")
    assert (response.status_code, response.headers["content-type"]) == (404, "application/problem+json")
