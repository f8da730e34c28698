"""Run inside Pyodide: add bytecode for the standard modules that the page imports as it starts.

Pyodide ships its standard library as source, which it would otherwise compile at every visit.
"""

import py_compile
import sys
from importlib import import_module
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

for name in ("micropip", "pyodide.http", "pyodide.ffi.wrappers", "webbrowser", "thn.page"):
    import_module(name)

archive = next(path for path in sys.path if path.endswith(".zip"))
loaded = {str(getattr(module, "__file__", "")) for module in list(sys.modules.values())}
with ZipFile(archive) as source, ZipFile("/compiled.zip", "w", ZIP_DEFLATED) as target:
    for entry in source.infolist():
        content, origin = source.read(entry), f"{archive}/{entry.filename}"
        if origin in loaded:
            Path("/module.py").write_bytes(content)
            unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
            py_compile.compile("/module.py", "/module.pyc", origin, True, -1, unchecked)
            content = Path("/module.pyc").read_bytes()
            entry.filename += "c"
        target.writestr(entry, content)
