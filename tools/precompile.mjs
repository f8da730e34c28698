// Runs precompile.py in the same Pyodide that the page loads, since bytecode suits one version.
// Arguments: the standard library to write, then the wheels whose imports count.

import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [target, ...wheels] = process.argv.slice(2);
const pyodide = await loadPyodide();
for (const wheel of wheels) pyodide.unpackArchive(new Uint8Array(readFileSync(wheel)), "zip");
pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf8"));
writeFileSync(target, pyodide.FS.readFile("/compiled.zip"));
