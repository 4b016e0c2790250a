"""Decide primality from Pascal's triangle.

N is prime exactly when every cell of a matrix X, built from Pascal's triangle, is 0 mod N. The
first cell that is not is a composite's *witness*. Its row is the least prime factor of N.

>>> import pascal_tiling as pt
>>> pt.test(91).witness
Witness(i=7, j=0, residue=13)
>>> pt.sweep(2, 10**6).results.primes
78498

A number may be an int, a NumPy, SymPy or gmpy2 integer, an expression such as "2^61-1", or a whole
float below 2^53. A range includes both of its ends.

A call that can take long releases the interpreter's lock and stops on Ctrl-C. It takes `progress`:
a function of (done, total), a tqdm bar, or tqdm itself. If it can use several cores it takes
`threads`, and uses all by default.

Bad input raises ValueError or TypeError, a result that is too large MemoryError, and a file that
cannot be used OSError.
"""

# No module imports NumPy until it needs it, so that the command starts at once.
from . import _native
from ._audit import Case, audit, audit_cases
from ._classical import compare, compare_sizes, pseudoprimes
from ._document import Fields, Report
from ._evidence import UnfactoredError, certificate, factors
from ._files import load, merge, read_numbers, schema, verify
from ._pages import Page, report
from ._paper import binomial, claims, entry, lucas, matrix, simplex
from ._pictures import Picture, draw
from ._primality import primes, records, test, witness_rows
from ._ranges import census, sweep
from ._records import Record, Records, Witness
from ._reports import Audit, Census, Claims, Comparison, Lucas, Pseudoprimes, Sweep, Verification
from ._tables import Table

__version__: str = _native.VERSION

#: The names that `pseudoprimes` takes.
PSEUDOPRIME_TESTS: tuple[str, ...] = tuple(_native.PSEUDOPRIME_TESTS)
#: The names that `compare` takes.
COMPARED_TESTS: tuple[str, ...] = tuple(_native.COMPARED_TESTS)

__all__ = [
    "COMPARED_TESTS",
    "PSEUDOPRIME_TESTS",
    "Audit",
    "Case",
    "Census",
    "Claims",
    "Comparison",
    "Fields",
    "Lucas",
    "Page",
    "Picture",
    "Pseudoprimes",
    "Record",
    "Records",
    "Report",
    "Sweep",
    "Table",
    "UnfactoredError",
    "Verification",
    "Witness",
    "audit",
    "audit_cases",
    "binomial",
    "census",
    "certificate",
    "claims",
    "compare",
    "compare_sizes",
    "draw",
    "entry",
    "factors",
    "load",
    "lucas",
    "matrix",
    "merge",
    "primes",
    "pseudoprimes",
    "read_numbers",
    "records",
    "report",
    "schema",
    "simplex",
    "sweep",
    "test",
    "verify",
    "witness_rows",
]
