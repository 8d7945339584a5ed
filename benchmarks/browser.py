"""Browsers, and `ube view` for them to look at."""

import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from playwright.sync_api import Browser, sync_playwright

from benchmarks.measure import UBE

BROWSERS = {
    "chromium": shutil.which("chromium") or shutil.which("chromium-browser"),
    "firefox": shutil.which("firefox-esr") or shutil.which("firefox"),
}


@contextmanager
def launched(name: str) -> Iterator[Browser]:
    """The system's own. Firefox is driven by WebDriver BiDi."""
    channel = "moz-firefox" if name == "firefox" else None
    with (
        sync_playwright() as playwright,
        getattr(playwright, name).launch(
            executable_path=BROWSERS[name], channel=channel
        ) as browser,
    ):
        yield browser


@contextmanager
def viewing(*arguments: object) -> Iterator[str]:
    """Gives the address that the command prints."""
    command = [UBE, "view", "--no-browser", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().decode().strip()
        finally:
            process.terminate()
