"""Run the notebooks and store their outputs. The plot of the last one goes to the README."""

from base64 import b64decode
from pathlib import Path

import nbformat
from nbclient import NotebookClient

HERE = Path(__file__).parent

for path in sorted(HERE.glob("*.ipynb")):
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, record_timing=False).execute()
    nbformat.write(notebook, path)

outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
(picture,) = (
    output.data["image/png"] for output in outputs if "image/png" in output.get("data", {})
)
(HERE.parent / "docs" / "failure-curves.png").write_bytes(b64decode(picture))
