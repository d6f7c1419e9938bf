"""Which addresses may be called. Nothing here makes a connection."""

import pytest

from worker.webhooks import refusal

ALLOWED = ["mes.test", "Gateway.test:8443", "[::1]:81", "plain.test:443"]


@pytest.mark.parametrize(
    "url",
    [
        "http://mes.test/a?b",
        "https://MES.test:9/",
        "https://gateway.test:8443",
        "http://[::1]:81",
        "https://plain.test",
    ],
)
def test_a_listed_host_is_taken(url):
    assert refusal(url, ALLOWED) is None
    assert "TOOLSWITCH_WEBHOOK_ALLOWED_HOSTS" in refusal(url, [])


@pytest.mark.parametrize(
    "url",
    [
        *("", "mes.test", "ftp://mes.test/", "http://", "http://[", "http://xn--/", "http://mes.test/\r\nA: b"),
        *("http://mes.test.other.test/", "http://sub.mes.test/", "http://mes.test@other.test/"),
        *("http://other.test#@mes.test/", "http://user:password@mes.test/", "http://mes.test:99999/"),
        *("http://mes.test:0/", "https://gateway.test/", "http://plain.test/", "http://[::1]/"),
    ],
)
def test_anything_else_is_refused_by_the_settings_name(url):
    assert "TOOLSWITCH_WEBHOOK_ALLOWED_HOSTS" in refusal(url, ALLOWED)
