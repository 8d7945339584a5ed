"""Using the page as a person does, and reading what it holds."""

from playwright.sync_api import expect

expect.set_options(timeout=60_000)  # It guards against a hang, and times nothing.

FORCED = "a b\nb c\nc d\na c\nb d\n"
PRESS_MILLISECONDS = 120
"""As long as a person's. A page that changes between press and release loses the click."""
DATABASE = """await new Promise((resolve) => {
  indexedDB.open("ube").onsuccess = ({ target }) => resolve(target.result);
})"""


def press(page, selector):
    page.click(selector, delay=PRESS_MILLISECONDS)


def enter(field, text):
    """Over what is there. In Firefox, `fill` adds to a number."""
    field.press("Control+a")
    field.press_sequentially(text)


def keys(page, *pressed):
    for key in pressed:
        page.keyboard.press(key)


def at_rest(page):
    """Once the search has ended and the layout has been checked and drawn."""
    expect(page.locator("#stop")).to_be_disabled()
    expect(page.locator("#check")).to_contain_text("valid")
    finished(page)


def give(page, text, name="graph.txt"):
    content = text if isinstance(text, bytes) else text.encode()
    page.set_input_files("#file", {"name": name, "mimeType": "text/plain", "buffer": content})


def solved(page, text, name="graph.txt", kind="pages"):
    page.select_option("#kind", kind)
    give(page, text, name)
    says(page, "#graph", f"{name}: ")
    at_rest(page)


def says(page, selector, text):
    expect(page.locator(selector)).to_contain_text(text)


def ask(page, kind, pages=None):
    page.select_option("#kind", kind)
    if pages:
        enter(page.locator("#k"), str(pages))
    press(page, "#solve")


def inside(page, expression, argument=None):
    """With the page's `state`, `sheet`, `picture` and `camera` at hand, and its `paths`."""
    return page.evaluate(
        f"""async (argument) => {{
          const paths = await import("/paths.js");
          const {{ state }} = await import("/store.js");
          const {{ picture, camera }} = (await import("/stage.js")).framed ?? {{}};
          const {{ sheet }} = state;
          return {expression};
        }}""",
        argument,
    )


def shown(page):
    """The order, and each edge's page."""
    layout = inside(page, "sheet.toLayout()")
    order, columns = layout["order"], layout["columns"]
    rows = zip(columns["sources"], columns["targets"], columns["pages"], strict=True)
    return order, {(order[u], order[v]): own for u, v, own in rows}


def finished(page):
    page.wait_for_selector("#stage[aria-busy=false]")


def picture(page):
    finished(page)
    return page.evaluate("document.getElementById('stage').toDataURL()")


def geometry(page):
    """The box of each vertex that is drawn, and the sorted ends of the edges."""
    finished(page)
    boxes = inside(page, "picture.geometry.vertices.map(({ name, box }) => [name, box])")
    ends = inside(page, "picture.geometry.edges.map(({ source, target }) => [source, target])")
    return dict(boxes), sorted(map(tuple, ends))


def marked(page):
    labels = inside(page, "Array.from(sheet.faults, (has, edge) => has && sheet.edgeLabel(edge))")
    return sorted(filter(None, labels))


def on_screen(page, x, y):
    """From a point of the canvas."""
    box = page.locator("#stage").bounding_box()
    return box["x"] + x, box["y"] + y


def vertex_at(page, name):
    finished(page)
    box = "picture.vertex(sheet.vertexNamed(argument)).shape.box"
    return on_screen(page, *inside(page, f"camera.onCanvas(paths.centreOf({box}))", name))


def edge_at(page, *ends):
    finished(page)
    path = "picture.edge(sheet.edgeNamed(...argument), camera.scale)[0].line.path"
    middle = f"camera.onCanvas(paths.middleOf(paths.flattened({path})))"
    return on_screen(page, *inside(page, middle, list(ends)))


def click(page, point):
    page.mouse.click(*point, delay=PRESS_MILLISECONDS)


def add(page, source, target=""):
    page.fill("#from", source)
    page.fill("#to", target)
    press(page, "#add")


def stored(page):
    """The present step of each tab whose work the browser keeps, in plain values."""
    page.wait_for_selector("#kept:not([aria-busy=true])")
    return page.evaluate(f"""async () => {{
      const {{ revived }} = await import("/stored.js");
      const request = ({DATABASE}).transaction("work").objectStore("work").getAll();
      await new Promise((resolve) => (request.onsuccess = resolve));
      return request.result.map(({{ now }}) => revived(now)).map((work) => ({{
        name: work.source?.name ?? null,
        layout: work.sheet?.toLayout() ?? null,
        question: work.question,
        look: work.look,
        constraints: work.constraints,
      }}));
    }}""")


def saved(page, kind, folder):
    page.select_option("#saved", kind)
    if page.context.browser.browser_type.name == "firefox":  # Its driver reports no download.
        name, text = page.evaluate("""() => new Promise((resolve) => {
          let text;
          URL.createObjectURL = (blob) => { text = blob.text(); return ""; };
          HTMLAnchorElement.prototype.click = async function () {
            resolve([this.download, await text]);
          };
          document.getElementById("save").click();
        })""")
        (path := folder / name).write_bytes(text.encode())
        return path
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path
