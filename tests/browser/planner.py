"""What a planner does on the page, and sees there."""

import re
from pathlib import Path

from playwright.sync_api import expect


class Planner:
    def __init__(self, page, service):
        self.page, self.service = page, service
        self.headline = page.locator(".headline h2")
        self.steps = page.locator(".steps > li")
        self.chart = page.locator(".viewport")
        self.tooltip = page.locator(".chart .tooltip")
        self.alert = page.get_by_role("alert")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def field(self, label):
        return self.page.get_by_label(label, exact=True).and_(self.page.locator("input, select, textarea"))

    def unfold(self, title):
        self.page.locator("summary", has_text=title).click()

    def choose_file(self, name, content):
        with self.page.expect_file_chooser() as chooser:
            self.button("Choose a file").click()
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})

    def paste(self, text):
        self.page.context.grant_permissions(["clipboard-write"])
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("ControlOrMeta+V")

    def submit(self):
        """Returns the new job's id."""
        self.button("Find the best order").click()
        expect(self.page).to_have_url(re.compile(r"#/jobs/[^/]+$"))
        return self.page.url.rpartition("/")[2]

    def open_result(self, instance, **request):
        """Returns the finished job."""
        job = self.service.solve({"instance": instance, **request})
        self.page.goto(f"/#/jobs/{job['id']}")
        self.headline.wait_for()
        return job

    def expect_order(self, sequence):
        expect(self.page.locator(".steps strong")).to_have_text(sequence)

    def expect_count(self, switches):
        expect(self.headline.locator("strong")).to_have_text(re.compile(rf"^{switches:,} switch"))

    def expect_jobs_read(self, jobs):
        expect(self.page.locator(".job-list td:first-child")).to_have_text(jobs)

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=3)
        self.page.mouse.up()

    def download(self, kind):
        with self.page.expect_download() as download:
            self.button(f"Download as {kind}").click()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()

    def evaluate(self, instance, sequence):
        return self.service.http.post("/v1/evaluate", json={"instance": instance, "sequence": sequence}).json()

    def stored_instance(self, job_id):
        return self.service.http.get(f"/v1/jobs/{job_id}/instance").json()


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def moved(sequence, start, end):
    rest = sequence[:start] + sequence[start + 1 :]
    return [*rest[:end], sequence[start], *rest[end:]]
