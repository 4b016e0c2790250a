"""Uses a fresh installation, which has nothing but the package and NumPy."""

import pickle
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from importlib import metadata
from pathlib import Path

import pascal_tiling as pt

package = Path(pt.__file__).resolve().parent
assert package.is_relative_to(Path(sys.prefix).resolve()), package
assert (package / "py.typed").exists()
assert (package / "_native.pyi").exists()

if "--released" in sys.argv:
    [notices] = (it for it in metadata.files("pascal-tiling") if it.name == "LICENSE-THIRD-PARTY")
    for words in ("The Noto Project Authors", "WHATWG", "In numpy:"):
        assert words in notices.read_text("utf-8"), words

assert pt.test(91).witness.i == 7
assert pt.test([97, "2^64+1"]).is_prime.tolist() == [True, False]
assert len(pt.primes(2, 100)) == 25
assert pt.matrix("S", 35).shape == (35, 35)
assert pt.draw("S", 35).png.startswith(b"\x89PNG")
assert pickle.loads(pickle.dumps(pt.test(91))) == pt.test(91)

command = shutil.which("pascal-tiling", path=sysconfig.get_path("scripts"))
with tempfile.TemporaryDirectory() as folder:
    saved = Path(folder, "sweep.json")
    subprocess.run(
        [command, "sweep", "--to", "1e6", "--out", saved], check=True, capture_output=True
    )
    assert pt.load(saved) == pt.sweep(2, 1e6)
    assert "<svg" in pt.load(saved)._repr_html_()
print(f"pascal-tiling {pt.__version__} works on Python {sys.version.split()[0]}")
