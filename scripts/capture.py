#!/usr/bin/env python3
"""Capture the real program's screen as docs/screen.svg, the picture in the README.

usage: scripts/capture.py        after `cargo build --release`
needs: tmux, and the Python package pyte
"""
import itertools
import os
import subprocess
import tempfile
import time
from html import escape
from pathlib import Path

import pyte

ROOT = Path(__file__).resolve().parent.parent
COLUMNS, ROWS = 118, 29
KEYS = ["Right", "Right", "Right"]
CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 10
INK, PAPER = "#d8d8d8", "#16181d"


def capture() -> pyte.Screen:
    with tempfile.TemporaryDirectory() as home:
        Path(home, "settings.ron").write_text("Settings(theme: Dark)")
        tmux = ["tmux", "-u", "-f", os.devnull, "-S", f"{home}/socket"]
        program = ["env", "-u", "NO_COLOR", f"NERODE_HOME={home}", str(ROOT / "target/release/nerode"), "example:six-states"]
        subprocess.run([*tmux, "new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), *program], check=True)
        try:
            time.sleep(1)
            subprocess.run([*tmux, "send-keys", *KEYS], check=True)
            time.sleep(1)
            text = subprocess.check_output([*tmux, "capture-pane", "-epN"], encoding="utf-8")
        finally:
            subprocess.run([*tmux, "kill-server"], check=False)
    screen = pyte.Screen(COLUMNS, ROWS)
    pyte.Stream(screen).feed("\r\n".join(text.splitlines()))
    return screen


def row_shapes(screen: pyte.Screen, row: int) -> list[str]:
    """Every character is placed on its own cell, so that the picture holds in any font."""
    shapes, top, cells = [], MARGIN + row * CELL_HEIGHT, screen.buffer[row]
    for (colour, is_bold, is_reversed), group in itertools.groupby(range(COLUMNS), lambda x: (cells[x].fg, cells[x].bold, cells[x].reverse)):
        columns, ink = list(group), INK if colour == "default" else f"#{colour}"
        if is_reversed:
            shapes.append(f'<rect x="{MARGIN + columns[0] * CELL_WIDTH}" y="{top}" width="{len(columns) * CELL_WIDTH}" height="{CELL_HEIGHT}" fill="{ink}"/>')
        glyphs = [f'<tspan x="{MARGIN + x * CELL_WIDTH}">{escape(cells[x].data)}</tspan>' for x in columns if cells[x].data.strip()]
        if glyphs:
            weight = ' font-weight="bold"' if is_bold else ""
            shapes.append(f'<text y="{top + 14}" fill="{PAPER if is_reversed else ink}"{weight}>{"".join(glyphs)}</text>')
    return shapes


def main() -> None:
    screen = capture()
    width, height = COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">',
        f'<rect width="{width}" height="{height}" rx="6" fill="{PAPER}"/>',
        *(shape for row in range(ROWS) for shape in row_shapes(screen, row)),
        "</svg>\n",
    ]
    (ROOT / "docs/screen.svg").write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
