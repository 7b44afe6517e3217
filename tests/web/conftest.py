"""One server for all, and a fresh page in real Chromium, with no cookies or drafts, for each test that asks."""

import shutil

import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from acceptance import PIPES
from serving import served

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def standards(tmp_path_factory):
    return shutil.copytree(PIPES, tmp_path_factory.mktemp("served") / "standards")


@pytest.fixture(scope="session")
def address(standards):
    with served("--standards", standards) as found:
        yield found


@pytest.fixture
def server(address):
    with httpx.Client(base_url=address, timeout=60, trust_env=False) as client:
        yield client


@pytest.fixture(scope="module")
def browser():
    """Not for the whole run: Playwright holds the thread's event loop, which other tests need."""
    if not CHROMIUM:
        pytest.skip("no `chromium` is on PATH; on Debian, apt-get install chromium")
    with sync_playwright() as driver, driver.chromium.launch(executable_path=CHROMIUM) as launched:
        yield launched


@pytest.fixture
def page(browser, address):
    """No page may fail in its scripts, or ask anything of another address."""
    with browser.new_context(base_url=address, viewport={"width": 1366, "height": 768}, locale="en") as context:
        page, faults = context.new_page(), []
        page.on("pageerror", faults.append)
        page.on("request", lambda sent: sent.url.startswith((address, "data:", "blob:")) or faults.append(sent.url))
        yield page
        assert faults == []
