import json
import os
import shutil
import subprocess

import lxml.html
import pytest

from gec_neural.reports.html import HtmlReport

HOSTILE = "It was <script>document.title='x'</script> <img src=x> \"late\", we left."
TEXTS = {
    "<b>zoë</b>.txt": f"My Trip\n\n{HOSTILE}",
    "sam.txt": "It rained, we ran. It was cold, we hid.",
    "c.txt": "Fine.",
}
CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def chart(section):
    return [(row[0].text, int(row[1].text_content())) for row in section.xpath(".//table[@class='chart']//tr")]


def test_the_page_has_the_text_its_notes_and_charts(render):
    page = lxml.html.fromstring(render(HtmlReport, TEXTS, errors=["d.pdf: not supported"]))
    first, second, third = page.xpath("//article")
    assert [chart(part) for part in (page.get_element_by_id("all"), first, second, third)] == [
        [("Comma splice", 3)],
        [("Comma splice", 1)],
        [("Comma splice", 2)],
        [],
    ]
    assert second.xpath(".//mark/text()") == ["rained,", "cold,"]
    assert second.xpath(".//*[@class='fix']/text()")[0] == "It rained. We ran. It"
    assert page.xpath("//*[@class='problems']//li/text()") == ["d.pdf: not supported"]
    assert all(page.get_element_by_id(link[1:]) is not None for link in page.xpath("//@href"))


def test_the_writers_text_stays_text(render):
    page = lxml.html.fromstring(render(HtmlReport, TEXTS))
    assert not page.xpath("//script | //img | //b | //link | //@src")
    assert page.xpath("//article/h2/text()")[0] == "<b>zoë</b>.txt"
    assert "".join(page.xpath("(//p[@class='prose'])[2]//text()[not(parent::a)]")) == HOSTILE


# The page allows no scripts, so a page around it takes the measurements.
PROBE = """<iframe src="report.html" width="%d" height="900" onload="
  const page = this.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const box = element => element.getBoundingClientRect(), notes = all('.notes')[0];
  document.body.textContent = JSON.stringify({
    title: page.title,
    highlight: this.contentWindow.getComputedStyle(all('mark')[0]).backgroundColor,
    barRatio: Math.round(box(all('#all .bar')[0]).width / box(all('#all .chart td')[0]).width * 100),
    notesBesideText: box(notes).left > box(notes.previousElementSibling).right,
    overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
  })"></iframe>"""


@pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="needs Chromium on PATH")
@pytest.mark.parametrize(("width", "notes_beside_text"), [(1100, True), (380, False)])
def test_the_page_in_a_browser(render, tmp_path, width, notes_beside_text):
    (tmp_path / "report.html").write_text(render(HtmlReport, TEXTS))
    (tmp_path / "probe.html").write_text(PROBE % width)
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-sync"
    flags += " --disable-component-update --allow-file-access-from-files --dump-dom"
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags += " --no-sandbox"
    command = [CHROMIUM, *flags.split(), f"--user-data-dir={tmp_path / 'profile'}", (tmp_path / "probe.html").as_uri()]
    dumped = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
    assert json.loads(lxml.html.fromstring(dumped).text_content()) == {
        "title": "Punctuation feedback",
        "highlight": "rgb(252, 223, 220)",
        "barRatio": 85,
        "notesBesideText": notes_beside_text,
        "overflows": False,
    }
