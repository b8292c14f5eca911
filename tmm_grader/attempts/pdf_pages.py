"""The pages of a student's PDF as pictures, for the marker.

A page is drawn by a process of its own, which runs this file. PDFium is not safe in threads,
and a damaged file must not be able to stop or hold up the server.
"""

import subprocess
import sys

_LONGER_SIDE = 2400  # pixels, as for a photo
_MOST_SECONDS = 30


def drawn(path: str, number: int) -> bytes | None:
    """Page `number`, from 1, as a JPEG. None if the file has no such page or it cannot be drawn."""
    command = [sys.executable, "-P", __file__, path, str(number)]
    try:
        done = subprocess.run(command, capture_output=True, timeout=_MOST_SECONDS, check=True)
    except subprocess.SubprocessError:
        return None
    return done.stdout


def _draw(path: str, number: int) -> None:
    import pypdfium2

    document = pypdfium2.PdfDocument(path)
    document.init_forms()  # or what was typed into a form's fields would not show
    page = document[number - 1]
    picture = page.render(scale=_LONGER_SIDE / max(page.get_size())).to_pil()
    picture.convert("RGB").save(sys.stdout.buffer, "JPEG", quality=85)


if __name__ == "__main__":
    _draw(sys.argv[1], int(sys.argv[2]))
