"""The page in a real browser."""

import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.support.reports import EVERY
from verifier.reports import write_folder

NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        own = playwright.chromium.executable_path
        path = next(filter(None, map(shutil.which, NAMES)), own)
        if not Path(path).exists():
            required = os.environ.get("PORECERT_NEEDS_BROWSER")
            (pytest.fail if required else pytest.skip)("Chromium is not installed")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def show(browser, tmp_path):
    page = browser.new_page(offline=True)
    page.requested, page.complaints = [], []
    page.on("request", lambda request: page.requested.append(request.url))
    page.on("console", lambda message: page.complaints.append(message.text))

    def show(name):
        write_folder(EVERY[name], tmp_path)
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield show
    page.context.close()


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.slow
def test_the_verdict_leads_and_the_page_fits_with_nothing_fetched(show, name):
    page = show(name)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.inner_text("h1").startswith(EVERY[name].verdict.capitalize())
    for width in (1200, 360):
        page.set_viewport_size({"width": width, "height": 700})
        assert page.locator("h1").bounding_box()["y"] < 100
        assert page.evaluate("document.documentElement.scrollWidth") == width
    assert (page.requested, page.complaints) == ([page.url], [])
    assert page.locator("img, script, link, iframe").count() == 0


def test_the_page_opens_with_the_short_verdict_and_folds_the_evidence(show):
    page = show("certified")
    seen = page.inner_text("body")
    assert "This is not a proof." in seen and "One wrong, lost or extra base" in seen
    assert "code=power-sum" in seen and "a pump is local" not in seen
    page.click("details.evidence > summary")
    passage = page.inner_text("details.evidence")
    assert "a pump is local" in passage and "Fixed names call it a pump." in passage
    assert "salt" not in passage


def test_a_counterexample_is_drawn_without_a_click(show):
    assert show("pair").locator(".counterexample .strands").first.is_visible()


def test_names_stay_text(show):
    assert r'<img src=x onerror="document.title=1">]]>&\x1b[2J' in show("suite").inner_text(
        "summary"
    )


def test_a_deleted_lmer_sits_under_its_coloured_stretch(show):
    page = show("pair")
    stretch, lost, lmer = (
        page.locator(f".strands .{s}").first for s in ("pattern", "error", "lmer")
    )
    assert [part.inner_text() for part in (stretch, lost, lmer)] == ["AAAAA", "A", "AAAAAA"]
    assert lmer.bounding_box()["x"] == pytest.approx(stretch.bounding_box()["x"], abs=1)
    assert stretch.evaluate("e => getComputedStyle(e).backgroundColor") != "rgba(0, 0, 0, 0)"


def test_the_map_has_a_colour_for_each_status(show):
    cells = show("frontier").locator(".cell rect")
    fills = cells.evaluate_all("cells => cells.map(e => getComputedStyle(e).fill)")
    assert (len(fills), len(set(fills))) == (15 + 14 + 13 + 12 + 11, 5)


def test_the_plots_are_to_scale(show):
    page = show("bounds")
    tall, short = (bar.bounding_box()["height"] for bar in page.locator(".bar").all())
    assert tall / short == pytest.approx(3, rel=0.01)
    greedy, classical = (line.bounding_box() for line in page.locator("polyline").all())
    assert classical["y"] + classical["height"] < greedy["y"]
    assert 2 * greedy["height"] < classical["height"]  # a flat line is as high as its markers
