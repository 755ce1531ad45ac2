"""The page in real Chromium."""

import pytest
from playwright.sync_api import expect, sync_playwright

TEXT = "I love my 🐶. When I got home I went to sleep.\n\nThe bakery shut early, the owner had run out of flour."
FIRST_FIXED = TEXT.replace("home", "home,")
FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
PATIENCE = 120_000


@pytest.fixture(scope="module")
def browser(chromium):
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium, args=FLAGS) as browser:
        yield browser


@pytest.fixture
def page(browser, server):
    with browser.new_context(viewport={"width": 1100, "height": 700}) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        asked, failures = [], []
        page.on("request", lambda request: asked.append(request.url))
        page.on("pageerror", lambda error: failures.append(error))
        page.goto(server.url)
        yield page
        assert all(url.startswith(server.url) for url in asked)
        assert not failures


def write(page, text):
    page.get_by_label("Your text").fill(text)
    expect(page.locator("#findings")).to_have_attribute("aria-busy", "false")


def click_underline(page, words):
    box = page.locator("mark", has_text=words).evaluate("mark => mark.getClientRects()[0].toJSON()")
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_read_fix_and_undo_with_the_mouse(page):
    area = page.get_by_label("Your text")
    write(page, TEXT)
    expect(page.locator("mark")).to_have_text(["home", "early, the"])
    expect(page.get_by_role("status")).to_have_text("2 findings.")
    click_underline(page, "early")
    expect(page.locator("li.current")).to_contain_text("joined by only a comma")
    page.get_by_role("button", name="Change to: home,").click()
    page.get_by_role("button", name="Change to: early; the").click()
    expect(area).to_have_value(FIRST_FIXED.replace("early,", "early;"))
    expect(page.get_by_role("status")).to_have_text("No findings.")
    page.get_by_role("button", name="Undo").click()
    expect(area).to_have_value(FIRST_FIXED)
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("mark")).to_have_text(["home", "early, the"])
    page.get_by_role("button", name="Redo").click()
    expect(area).to_have_value(FIRST_FIXED)


def test_the_keyboard_is_enough(page):
    area, keyboard = page.get_by_label("Your text"), page.keyboard
    keyboard.insert_text(TEXT)
    expect(page.locator("mark")).to_have_count(2)
    for key in ("Tab", "Tab", "Enter"):
        keyboard.press(key)
    expect(area).to_have_value(FIRST_FIXED)
    expect(page.get_by_role("button", name="Change to: early. The")).to_be_focused()
    keyboard.press("Escape")
    expect(area).to_be_focused()
    for key in ("Tab", "Enter"):
        keyboard.press(key)
    expect(area).to_have_value(FIRST_FIXED.replace(", the", ". The"))
    expect(area).to_be_focused()
    keyboard.press("Control+End")
    keyboard.type("!")
    for wanted in (FIRST_FIXED.replace(", the", ". The"), FIRST_FIXED, TEXT):
        keyboard.press("Control+z")
        expect(area).to_have_value(wanted)


def test_a_narrow_screen_brings_the_note_to_the_reader(page):
    page.set_viewport_size({"width": 340, "height": 600})
    write(page, TEXT + "\n\nWe left early. " * 20 + "a" * 60)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.get_by_label("Your text").evaluate("area => area.scrollHeight === area.clientHeight")
    click_underline(page, "home")
    fix = page.get_by_role("button", name="Change to: home,")
    expect(fix).to_be_in_viewport(ratio=1)
    fix.click()
    assert page.get_by_label("Your text").input_value().startswith(FIRST_FIXED)


@pytest.mark.parametrize("width", [340, 1100])
def test_the_tools_and_the_status_lie_clear_of_the_text(page, width):
    page.set_viewport_size({"width": width, "height": 700})
    write(page, TEXT)
    top = page.get_by_label("Your text").bounding_box()["y"]
    for box in (page.locator(name).bounding_box() for name in ("#undo", "#status")):
        assert box["y"] + box["height"] <= top


def test_the_writers_text_stays_text(page):
    hostile = (
        "<img src=x onerror=\"document.title='x'\"> <b>Sam</b> said so. The <i>bakery</i> shut early, we went home."
    )
    write(page, hostile)
    expect(page.locator("#underlines")).to_have_text(hostile)
    expect(page.locator("#findings")).to_contain_text("early, we")
    assert (page.locator("img, b, i").count(), page.title()) == (0, "gec-neural")


def test_the_style_can_be_chosen(page):
    write(page, "Last year we moved to the coast.")
    expect(page.get_by_role("status")).to_have_text("No findings.")
    page.get_by_label("Style").select_option("strict")
    expect(page.locator("mark")).to_have_text(["year"])


def test_trouble_is_said_and_outlived(page):
    status = page.get_by_role("status")
    write(page, "word " * 20_001)
    expect(status).to_contain_text("the limit is 100,000")
    write(page, "Il était tard, nous sommes partis.")
    expect(status).to_contain_text("not English")
    page.context.set_offline(True)
    page.get_by_label("Your text").fill(TEXT)
    expect(status).to_contain_text("cannot be reached")
    page.context.set_offline(False)
    expect(status).to_have_text("2 findings.")
