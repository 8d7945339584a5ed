"""Saving a layout or its picture. The file's extension picks the format."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ube_client.cli.options import Command, private_client
from ube_client.cli.terminal import complain
from ube_client.cli.writing import spare_inputs, write
from ube_client.errors import ServiceError

if TYPE_CHECKING:
    from ube_client.results import Layout
    from ube_client.sync import Client

_PICTURES = {".svg": "svg", ".png": "png", ".pdf": "pdf", ".tex": "latex", ".tikz": "tikz"}
_LAYOUTS = {".json": "json", ".csv": "csv", ".dot": "dot", ".gv": "dot", ".graphml": "graphml"}


@dataclass(frozen=True)
class Saving:
    picture: Path | None
    layout: Path | None
    horizontal: bool
    plane: bool
    panels: bool | None

    def save(self, client: "Client", layout: "Layout | None", **shown: Any) -> None:
        """If the server that found the layout is gone, a private one makes the files."""
        try:
            self._save(client, layout, **shown)
        except ServiceError:
            with private_client(1) as private:
                self._save(private, layout, **shown)

    def _save(self, client: "Client", layout: "Layout | None", **shown: Any) -> None:
        if self.layout and layout:
            write(self.layout, client.export(layout, _LAYOUTS[self.layout.suffix.lower()]))
        if self.picture and layout:
            self.draw(client, layout, **shown)
        for path in filter(None, (self.layout, self.picture)) if not layout else ():
            complain(f"note: there is no layout, so {path} was not written")

    def draw(self, client: "Client", layout: Any, **shown: Any) -> None:
        assert self.picture is not None
        format = _PICTURES[self.picture.suffix.lower()]
        picture = client.draw(
            layout,
            format,
            horizontal=self.horizontal,
            plane=self.plane,
            panels=self.panels,
            **shown,
        )
        write(self.picture, picture)


def _checked(formats: Mapping[str, str]) -> Callable[[Any, Any, Path | None], Path | None]:
    """A path is checked before the work, so that a slip does not cost a long search."""

    def check(_context: object, _parameter: object, path: Path | None) -> Path | None:
        if path and path.suffix.lower() not in formats:
            raise click.BadParameter(f"the name must end in one of {', '.join(formats)}")
        if path and not path.parent.is_dir():
            raise click.BadParameter(f"there is no folder {str(path.parent)!r}")
        return path

    return check


_PATH = click.Path(dir_okay=False, path_type=Path)
picture_argument = click.argument(
    "picture", type=_PATH, callback=_checked(_PICTURES), metavar="OUT"
)
horizontal = click.option("--horizontal", is_flag=True, help="Draw the spine from left to right.")
plane = click.option("--plane", is_flag=True, help="Draw the plane graph beside its book.")
panels = click.option(
    "--panels/--no-panels",
    default=None,
    help="Draw each page apart. Default: for many pages or vertices.",
)


def saves(command: Command) -> Command:
    """Pass the command a `saving`."""

    @click.option(
        "-o",
        "--output",
        type=_PATH,
        metavar="OUT",
        callback=_checked(_LAYOUTS),
        help="Save the layout: .json, .csv, .dot or .graphml.",
    )
    @click.option(
        "--draw",
        type=_PATH,
        metavar="OUT",
        callback=_checked(_PICTURES),
        help="Save a picture: .svg, .png, .pdf, .tex (a document) or .tikz (to input).",
    )
    @horizontal
    @plane
    @panels
    @wraps(command)
    def with_saving(
        *,
        output: Path | None,
        draw: Path | None,
        horizontal: bool,
        plane: bool,
        panels: bool | None,
        **options: Any,
    ) -> int:
        if (horizontal or plane or panels) and not draw:
            raise click.UsageError("--horizontal, --plane and --panels go with --draw")
        spare_inputs(output, is_layout=True)
        spare_inputs(draw)
        return command(saving=Saving(draw, output, horizontal, plane, panels), **options)

    return with_saving
