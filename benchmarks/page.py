"""The page in Chromium: how soon a layout appears, and the frames while it is panned."""

import random
import statistics
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.browser import BROWSERS, launched, viewing
from benchmarks.measure import Bench, require
from ube.generators import dags
from ube.graph.digraph import Digraph

# It notes when the last answer arrived, when the picture was last finished, and the strokes.
_PROBES = """
window.seen = { answered: 0, drawn: 0, longest: 0, strokes: 0 };
new PerformanceObserver((list) => {
  for (const { name, responseEnd } of list.getEntries())
    if (name.endsWith(ANSWER)) seen.answered = responseEnd;
}).observe({ type: "resource" });
new PerformanceObserver((list) => {
  for (const task of list.getEntries()) seen.longest = Math.max(seen.longest, task.duration);
}).observe({ type: "longtask" });
new MutationObserver(() => { seen.drawn = performance.now(); })
  .observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
const { stroke } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.stroke = function () { seen.strokes++; stroke.call(this); };
"""
_PANNING = """async (frames) => {
  const [times, stage] = [[], document.getElementById("stage")];
  const left = async () => (await import("./stage.js")).framed.camera.origin[0];
  const start = await left();
  seen.strokes = 0;
  for (let last = await new Promise(requestAnimationFrame); times.length < frames; ) {
    stage.dispatchEvent(new WheelEvent("wheel", { deltaX: 5, cancelable: true }));
    const now = await new Promise(requestAnimationFrame);
    times.push(now - last);
    last = now;
  }
  return [times, seen.strokes, start - (await left())];
}"""
_FRAMES = 300


def run(bench: Bench) -> None:
    if not BROWSERS["chromium"]:
        bench.note("The page", "skipped, as there is no Chromium")
        return
    with launched("chromium") as browser:
        for vertices in 3_000, 10_000, 100_000, 500_000:
            _measure(bench, browser, vertices, "pages")
        for vertices in 300, 3_000:
            _measure(bench, browser, vertices, "readable")


def _measure(bench: Bench, browser: Browser, vertices: int, question: str) -> None:
    is_book = question == "pages"
    name = f"{vertices:,} vertices and {2 * vertices:,} edges, {'a book' if is_book else 'layers'}"
    with viewing() as address, browser.new_page(viewport={"width": 1400, "height": 850}) as page:
        page.set_default_timeout(300_000)
        page.add_init_script(_PROBES.replace("ANSWER", "'PageNumber'" if is_book else "'/Arrange'"))
        page.goto(address)
        page.fill("#seconds", str(max(2, vertices // 25_000)))
        page.select_option("#kind", question)
        page.set_input_files("#file", (_tangled if is_book else _workflow)(bench, vertices))
        page.wait_for_selector("#stop:enabled")
        page.wait_for_selector("#stop:disabled")
        _rest(page)
        headline = page.inner_text("#answer")
        require(("is from" if is_book else "crossings") in headline, "the page shows no layout")
        seen = page.evaluate("seen")
        seconds = (seen["drawn"] - seen["answered"]) / 1000
        require(
            seen["answered"] and seen["strokes"] > min(vertices, 1_000), "the probes saw nothing"
        )
        bench.note(f"{name}: seconds from the answer to the whole picture", headline, seconds)
        bench.note("The longest pause since the page opened, in ms", "", seen["longest"])
        for _ in range(4):
            page.click("#zoom-in")
        _rest(page)
        times, strokes, moved = page.evaluate(_PANNING, _FRAMES)
        require(moved > 0, "nothing was panned")
        spread = f"95% within {sorted(times)[_FRAMES * 95 // 100]:.0f}, all within {max(times):.0f}"
        bench.note("A frame while panning, in ms: median", spread, statistics.median(times))
        bench.note("Strokes for each frame", "", strokes / _FRAMES)


def _workflow(bench: Bench, vertices: int) -> Path:
    """Stages of equal width, in which each task feeds some of those near it in the next."""
    rng, width, edges = random.Random(0), round(2 * vertices**0.5), set[tuple[int, int]]()
    while len(edges) < 2 * vertices:
        tail = rng.randrange(vertices)
        if (head := tail + width + rng.randint(-2, 2)) < vertices:
            edges.add((tail, head))
    return bench.write(dags.shuffled(Digraph.of(vertices, sorted(edges)), rng))


def _tangled(bench: Bench, vertices: int) -> Path:
    """Edges of all lengths, on many pages, so that few look alike."""
    rng, edges = random.Random(0), {(v, v + 1) for v in range(vertices - 1)}
    while len(edges) < 2 * vertices:
        span = round((vertices - 1) ** rng.random())
        edges.add((tail := rng.randrange(vertices - span), tail + span))
    return bench.write(dags.shuffled(Digraph.of(vertices, sorted(edges)), rng))


def _rest(page: Page) -> None:
    page.wait_for_selector("#stage[aria-busy=false]")
