# Made from the commands' declarations by write_stub.py. Do not edit it.
# The forms of one command may overlap.
# mypy: disable-error-code="overload-overlap, overload-cannot-match"
# fmt: off
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from os import PathLike
from typing import Any, Literal, SupportsIndex, overload

from numsg import _objects
from numsg._calls import configure as configure
from numsg._calls import evaluate as evaluate
from numsg._values import LimitError as LimitError
from numsg._values import Note as Note
from numsg._values import PositionError as PositionError

__version__: str

class Semigroup(_objects.Semigroup):
    @overload
    def apery(self) -> list[int]:
        """The Apéry set of n, or of the multiplicity: the elements s for which s - n is not an element."""
    @overload
    def apery(self, n: SupportsIndex) -> list[int]:
        """The Apéry set of n, or of the multiplicity: the elements s for which s - n is not an element."""
    def apery_poset(self, *, title: str | None = None) -> Figure:
        """The Apéry set as a Hasse diagram, with an edge up from w to w plus a generator."""
    def arf_closure(self) -> Semigroup:
        """The smallest Arf semigroup that contains it."""
    def betti_elements(self) -> list[int]:
        """The elements whose factorizations fall into more than one class of rows that share generators."""
    @overload
    def catenary(self) -> int:
        """The catenary degree: the least N such that steps of distance at most N lead from any factorization of the element n to any other."""
    @overload
    def catenary(self, n: SupportsIndex) -> int:
        """The catenary degree: the least N such that steps of distance at most N lead from any factorization of the element n to any other."""
    def children(self) -> list[Semigroup]:
        """Its children in that tree: itself without one minimal generator above the Frobenius number."""
    def conductor(self) -> int:
        """The Frobenius number plus 1: from here on, every integer is an element."""
    def contains(self, n: SupportsIndex) -> bool:
        """Whether n is an element."""
    def count(self, n: SupportsIndex | range, *, at_most: SupportsIndex | Iterable[Any] | None = None, at_least: SupportsIndex | Iterable[Any] | None = None, length: SupportsIndex | range | None = None) -> int:
        """The exact number of factorizations of n, found without listing them."""
    @overload
    def delta_set(self) -> list[int]:
        """The differences between consecutive lengths of the element n."""
    @overload
    def delta_set(self, n: SupportsIndex) -> list[int]:
        """The differences between consecutive lengths of the element n."""
    def distance(self, a: Iterable[Any] | range | Factorizations | Family, b: Iterable[Any] | range | Factorizations | Family) -> int:
        """The distance between two rows: remove what they have in common, and take the longer of what is left."""
    def divisors(self, n: SupportsIndex) -> list[int]:
        """The elements s for which n - s is an element too."""
    @overload
    def elasticity(self) -> int | Fraction:
        """The greatest length of the element n over its least."""
    @overload
    def elasticity(self, n: SupportsIndex) -> int | Fraction:
        """The greatest length of the element n over its least."""
    def elements_up_to(self, n: SupportsIndex) -> list[int]:
        """The elements up to and including n."""
    def eliahou_number(self) -> int:
        """Eliahou's lower bound for the Wilf number."""
    def embedding_dimension(self) -> int:
        """The number of minimal generators."""
    def enumerate(self, n: SupportsIndex | range, *, algorithm: Literal["auto", "dynamic", "lex", "lex_memo"] | None = None, at_most: SupportsIndex | Iterable[Any] | None = None, at_least: SupportsIndex | Iterable[Any] | None = None, length: SupportsIndex | range | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None, memo_dim: SupportsIndex | None = None, memo_top: SupportsIndex | None = None, memo: Memo | None = None, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, workers: SupportsIndex | None = None, split_every: SupportsIndex | None = None, buffer: SupportsIndex | None = None) -> Factorizations:
        """Z(n) by the dynamic lexicographic enumerator of Barron's paper: factor with the algorithm "lex_memo", on the GPU if there is one that can do it."""
    def explain(self, n: SupportsIndex | range, *, algorithm: Literal["auto", "dynamic", "lex", "lex_memo"] | None = None, at_most: SupportsIndex | Iterable[Any] | None = None, at_least: SupportsIndex | Iterable[Any] | None = None, length: SupportsIndex | range | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None, memo_dim: SupportsIndex | None = None, memo_top: SupportsIndex | None = None, memo: Memo | None = None, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, workers: SupportsIndex | None = None, split_every: SupportsIndex | None = None, buffer: SupportsIndex | None = None) -> Page:
        """What factor would do, and why: the rows, their bytes, the algorithm and the memo."""
    def factor(self, n: SupportsIndex | range, *, algorithm: Literal["auto", "dynamic", "lex", "lex_memo"] | None = None, at_most: SupportsIndex | Iterable[Any] | None = None, at_least: SupportsIndex | Iterable[Any] | None = None, length: SupportsIndex | range | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None, memo_dim: SupportsIndex | None = None, memo_top: SupportsIndex | None = None, memo: Memo | None = None, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, workers: SupportsIndex | None = None, split_every: SupportsIndex | None = None, buffer: SupportsIndex | None = None) -> Factorizations:
        """Z(n): every way to write n as a sum of the generators."""
    def factor_up_to(self, n: SupportsIndex, *, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None) -> Memo:
        """A memo of all the generators: Z(0) to Z(n)."""
    def fill_gap(self, x: SupportsIndex) -> Semigroup:
        """The semigroup with the one more element x, which must be a special gap."""
    def first_factorization(self, n: SupportsIndex) -> list[int]:
        """The first row of Z(n), for an element n of any size."""
    def frobenius(self) -> int:
        """The Frobenius number: the largest integer that is not an element."""
    def fundamental_gaps(self) -> list[int]:
        """The gaps x for which 2x and 3x are elements."""
    def gaps(self) -> list[int]:
        """The positive integers that are not elements."""
    def generators(self) -> list[int]:
        """The generators as they were typed."""
    def genus(self) -> int:
        """The number of gaps."""
    def graph(self, n: SupportsIndex, *, kind: Literal["factorizations", "rosales", "eliahou", "catenary"] | None = None, title: str | None = None) -> Figure:
        """The graph on the factorizations of the element n that joins two if they share a generator."""
    def graver_basis(self) -> list[list[list[int]]]:
        """The primitive relations: the pairs of unequal rows of one element that have no other such pair below them, entry by entry."""
    def intersection(self, T: Semigroup) -> Semigroup:
        """The semigroup of the elements that two have in common."""
    def is_almost_symmetric(self) -> bool:
        """Whether twice the genus is the Frobenius number plus the type."""
    def is_arf(self) -> bool:
        """Whether x + y - z is an element for all elements x ≥ y ≥ z."""
    def is_complete_intersection(self) -> bool:
        """Whether a minimal presentation is as short as can be: one relation fewer than there are minimal generators."""
    def is_free(self) -> bool:
        """Whether the minimal generators have an order in which each, times the factor by which it lowers the gcd so far, is a sum of those before it."""
    def is_irreducible(self) -> bool:
        """Whether it is not the intersection of two larger semigroups."""
    def is_med(self) -> bool:
        """Whether it has maximal embedding dimension: as many minimal generators as its multiplicity."""
    def is_pseudo_symmetric(self) -> bool:
        """Whether the Frobenius number F is even, and exactly one of x and F - x is an element for every x but F/2."""
    def is_saturated(self) -> bool:
        """Whether each positive element plus the gcd of the elements up to it is an element."""
    def is_symmetric(self) -> bool:
        """Whether, for every integer x, exactly one of x and F - x is an element."""
    def is_telescopic(self) -> bool:
        """Whether it is free with its minimal generators in ascending order."""
    def kunz(self) -> list[int]:
        """The Kunz coordinates: for each i from 1 to m - 1, how many gaps leave the remainder i on division by the multiplicity m."""
    def length_counts(self, n: SupportsIndex) -> list[list[int]]:
        """Each length of the element n, with the number of factorizations that have it."""
    def lengths(self, n: SupportsIndex) -> list[int]:
        """The lengths of the factorizations of the element n."""
    def max_length(self, n: SupportsIndex) -> int:
        """The greatest length of the element n."""
    def med_closure(self) -> Semigroup:
        """The smallest semigroup of maximal embedding dimension that contains it and has the same multiplicity."""
    def memo(self, k: SupportsIndex, top: SupportsIndex, *, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None) -> Memo:
        """The factorizations of 0 to top over the last k generators."""
    def min_length(self, n: SupportsIndex) -> int:
        """The least length of the element n."""
    def minimal(self) -> Semigroup:
        """The same semigroup on its minimal generators, ascending."""
    def minimal_generators(self) -> list[int]:
        """The generators that are not sums of others, ascending."""
    def multiplicity(self) -> int:
        """The least positive element."""
    @overload
    def omega(self) -> int:
        """Omega-primality: the least N such that, whenever the element n divides a sum of generators, it divides a sum of at most N of them."""
    @overload
    def omega(self, n: SupportsIndex) -> int:
        """Omega-primality: the least N such that, whenever the element n divides a sum of generators, it divides a sum of at most N of them."""
    def oversemigroups(self) -> list[Semigroup]:
        """Every numerical semigroup that contains it, itself and ℕ included."""
    def parent(self) -> Semigroup:
        """Its parent in the tree of all numerical semigroups: itself with the Frobenius number added."""
    def plot_lengths(self, n: SupportsIndex, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None) -> Figure:
        """A bar chart of how many factorizations of the element n have each length."""
    def polynomial(self) -> list[int]:
        """The coefficients, constant first, of 1 - x times the sum of x^s over all elements s."""
    def presentation(self) -> list[list[list[int]]]:
        """A minimal presentation: the fewest trades of one row for another that connect the factorizations of every element."""
    def pseudo_frobenius(self) -> list[int]:
        """The integers outside the semigroup that land in it when any positive element is added."""
    def quasipolynomial(self) -> dict[str, Any]:
        """count(n) for every n ≥ 0 at once."""
    def quotient(self, k: SupportsIndex) -> Semigroup:
        """The integers x for which k times x is an element."""
    def r_classes(self, n: SupportsIndex) -> list[list[list[int]]]:
        """The factorizations of the element n in classes, where two rows that share a generator are in the same class."""
    def remove_generator(self, g: SupportsIndex) -> Semigroup:
        """The semigroup without the one element g, which must be a minimal generator."""
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def show(self) -> Page:
        """One card: the generators, the main invariants, and the elements and gaps in rows as long as the multiplicity."""
    def small_elements(self) -> list[int]:
        """The elements up to and including the conductor."""
    def special_gaps(self) -> list[int]:
        """The gaps that can be made elements, one at a time, to leave a semigroup."""
    def stream(self, n: SupportsIndex | range, *, algorithm: Literal["auto", "dynamic", "lex", "lex_memo"] | None = None, at_most: SupportsIndex | Iterable[Any] | None = None, at_least: SupportsIndex | Iterable[Any] | None = None, length: SupportsIndex | range | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None, memo_dim: SupportsIndex | None = None, memo_top: SupportsIndex | None = None, memo: Memo | None = None, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, workers: SupportsIndex | None = None, split_every: SupportsIndex | None = None, buffer: SupportsIndex | None = None) -> Factorizations:
        """The same list as factor, but computed as it is read, in bounded memory."""
    def sweep(self, name: Literal["count", "lengths", "length_counts", "min_length", "max_length", "elasticity", "delta_set", "catenary", "tame", "omega", "divisors", "r_classes"], range: SupportsIndex | Iterable[Any] | range) -> list[Any]:
        """[n, value] for each element n in a range or an array, with the tables built once."""
    @overload
    def tame(self) -> int:
        """The tame degree: how far a factorization of the element n can be from the nearest one that uses a given generator."""
    @overload
    def tame(self, n: SupportsIndex) -> int:
        """The tame degree: how far a factorization of the element n can be from the nearest one that uses a given generator."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""
    def trace(self, n: SupportsIndex | range, *, algorithm: Literal["auto", "dynamic", "lex", "lex_memo"] | None = None, steps: SupportsIndex | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None, memo_dim: SupportsIndex | None = None, memo_top: SupportsIndex | None = None, memo: Memo | None = None, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, workers: SupportsIndex | None = None, split_every: SupportsIndex | None = None, buffer: SupportsIndex | None = None) -> Page:
        """Runs an algorithm and shows its steps: candidates, valid or not, memo hits and splits."""
    def type(self) -> int:
        """The number of pseudo-Frobenius numbers."""
    def wilf_number(self) -> int:
        """The embedding dimension times the number of elements below the conductor, less the conductor."""

class Factorizations(_objects.Factorizations):
    def all(self, f: Callable[[Any], Any] | str) -> bool:
        """Whether every item satisfies a condition."""
    def contains(self, row: Iterable[Any] | range | Factorizations | Family) -> bool:
        """Whether the list has a row."""
    def count(self, f: Callable[[Any], Any] | str) -> int:
        """How many items satisfy a condition."""
    def distance(self, b: Iterable[Any] | range | Factorizations | Family) -> int:
        """The distance between two rows: remove what they have in common, and take the longer of what is left."""
    def filter(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """The items that satisfy a condition, as an array."""
    @overload
    def find(self, f: Callable[[Any], Any] | str) -> Any:
        """The first item that satisfies a condition, or () if none does."""
    @overload
    def find(self, f: Callable[[Any], Any] | str, start: SupportsIndex) -> Any:
        """The first item that satisfies a condition, or () if none does."""
    def from_kunz(self) -> Semigroup:
        """The semigroup with these Kunz coordinates."""
    @overload
    def index_of(self, row: Iterable[Any] | range | Factorizations | Family) -> int:
        """The position of a row, or -1 if the list does not have it."""
    @overload
    def index_of(self, f: Callable[[Any], Any] | str) -> int:
        """The position of the first item that satisfies a condition, or -1."""
    @overload
    def index_of(self, f: Callable[[Any], Any] | str, start: SupportsIndex) -> int:
        """The position of the first item that satisfies a condition, or -1."""
    def is_empty(self) -> bool:
        """Whether there are no rows, as for a gap."""
    def len(self) -> int:
        """The number of rows."""
    def length_counts(self) -> list[list[int]]:
        """Each length of a row, with the number of rows that have it."""
    def lengths(self) -> list[int]:
        """The lengths of the rows as they are, ascending."""
    def map(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """The array of what a function gives for each item."""
    def max_by(self, f: Callable[[Any], Any] | str) -> Any:
        """The first item for which f gives the greatest key."""
    def max_length(self) -> int:
        """The greatest length of a row."""
    def min_by(self, f: Callable[[Any], Any] | str) -> Any:
        """The first item for which f gives the least key."""
    def min_length(self) -> int:
        """The least length of a row: with coins as generators, the fewest coins."""
    @overload
    def plot(self, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None, legend: Iterable[Any] | None = None) -> Figure:
        """Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep gives."""
    @overload
    def plot(self, ys: Iterable[Any] | range | Factorizations | Family, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None, legend: Iterable[Any] | None = None) -> Figure:
        """Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep gives."""
    def random(self) -> Any:
        """A float from 0 up to but not including 1, or a member of a range, an array or a list, each as likely as any other."""
    @overload
    def sample(self, k: SupportsIndex) -> list[list[int]]:
        """k rows drawn exactly uniformly, with replacement."""
    @overload
    def sample(self, k: SupportsIndex, seed: SupportsIndex) -> list[list[int]]:
        """k rows drawn exactly uniformly, with replacement."""
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def shard(self, i: SupportsIndex, k: SupportsIndex) -> Factorizations:
        """Part i of k equal parts, counted from 0."""
    def slice(self, start: SupportsIndex, count: SupportsIndex) -> Factorizations:
        """The count rows from start on, or as many as there are, as a list."""
    def some(self, f: Callable[[Any], Any] | str) -> bool:
        """Whether any item satisfies a condition."""
    def sorted_by(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """The items in ascending order of the key that f gives."""
    def stats(self) -> dict[str, Any]:
        """How the list was computed: algorithm, backend, threads, held, bytes, ms, memo_dim, memo_ms and memo ("none", "built", "extended" or "hit")."""
    def subsets(self, k: SupportsIndex) -> list[Any]:
        """Every way to choose k of the items, in the lexicographic order of their positions."""
    @overload
    def table(self) -> Table:
        """An array of arrays or of maps as a table."""
    @overload
    def table(self, headers: Iterable[Any] | range | Factorizations | Family) -> Table:
        """An array of arrays or of maps as a table."""
    @overload
    def tally(self) -> list[Any]:
        """Each value with the number of times that it occurs, ascending by value."""
    @overload
    def tally(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """Each value with the number of times that it occurs, ascending by value."""
    def to_array(self) -> list[Any]:
        """The rows of a list, or the numbers of a range, as an ordinary array."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""
    def unique(self) -> list[Any]:
        """The items ascending, each once."""

class Family(_objects.Family):
    def all(self, f: Callable[[Any], Any] | str) -> bool:
        """Whether every item satisfies a condition."""
    def contains(self, T: Semigroup) -> bool:
        """Whether a semigroup is in a family."""
    def count(self, f: Callable[[Any], Any] | str) -> int:
        """How many items satisfy a condition."""
    def distance(self, b: Iterable[Any] | range | Factorizations | Family) -> int:
        """The distance between two rows: remove what they have in common, and take the longer of what is left."""
    def filter(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """The items that satisfy a condition, as an array."""
    @overload
    def find(self, f: Callable[[Any], Any] | str) -> Any:
        """The first item that satisfies a condition, or () if none does."""
    @overload
    def find(self, f: Callable[[Any], Any] | str, start: SupportsIndex) -> Any:
        """The first item that satisfies a condition, or () if none does."""
    def from_kunz(self) -> Semigroup:
        """The semigroup with these Kunz coordinates."""
    @overload
    def index_of(self, f: Callable[[Any], Any] | str) -> int:
        """The position of the first item that satisfies a condition, or -1."""
    @overload
    def index_of(self, f: Callable[[Any], Any] | str, start: SupportsIndex) -> int:
        """The position of the first item that satisfies a condition, or -1."""
    def is_empty(self) -> bool:
        """Whether there is no such semigroup."""
    def len(self) -> int:
        """The number of semigroups, found without listing them."""
    def map(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """The array of what a function gives for each item."""
    def max_by(self, f: Callable[[Any], Any] | str) -> Any:
        """The first item for which f gives the greatest key."""
    def min_by(self, f: Callable[[Any], Any] | str) -> Any:
        """The first item for which f gives the least key."""
    @overload
    def plot(self, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None, legend: Iterable[Any] | None = None) -> Figure:
        """Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep gives."""
    @overload
    def plot(self, ys: Iterable[Any] | range | Factorizations | Family, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None, legend: Iterable[Any] | None = None) -> Figure:
        """Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep gives."""
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def shard(self, i: SupportsIndex, k: SupportsIndex) -> Family:
        """Part i of k, counted from 0, for one task of a cluster."""
    def some(self, f: Callable[[Any], Any] | str) -> bool:
        """Whether any item satisfies a condition."""
    def sorted_by(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """The items in ascending order of the key that f gives."""
    def subsets(self, k: SupportsIndex) -> list[Any]:
        """Every way to choose k of the items, in the lexicographic order of their positions."""
    @overload
    def table(self) -> Table:
        """An array of arrays or of maps as a table."""
    @overload
    def table(self, headers: Iterable[Any] | range | Factorizations | Family) -> Table:
        """An array of arrays or of maps as a table."""
    @overload
    def tally(self) -> list[Any]:
        """Each value with the number of times that it occurs, ascending by value."""
    @overload
    def tally(self, f: Callable[[Any], Any] | str) -> list[Any]:
        """Each value with the number of times that it occurs, ascending by value."""
    def to_array(self) -> list[Semigroup]:
        """The semigroups as an array, ascending by generators."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""
    def unique(self) -> list[Any]:
        """The items ascending, each once."""

class Memo(_objects.Memo):
    def cardinalities(self, x: SupportsIndex) -> list[int]:
        """For each generator, how many factorizations of x use it and none before it."""
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def stats(self) -> dict[str, Any]:
        """How a memo was made: builder, backend, rows, bytes, ms and memo ("built", "extended" or "hit")."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""
    def top(self) -> int:
        """The largest element that a memo covers."""

class Table(_objects.Table):
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""

class Figure(_objects.Figure):
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""

class Page(_objects.Page):
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""

def binomial(n: SupportsIndex, k: SupportsIndex) -> int:
    """The number of ways to choose k of n things."""
def ceiling(x: SupportsIndex | Fraction | float) -> int:
    """The least integer that is at least x."""
def clear_memos() -> None:
    """Empties the cache."""
def contains(A: Iterable[Any] | range, value: Any) -> bool:
    """Whether an array or a range has a value."""
def count(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> int:
    """How many items satisfy a condition."""
def count_by_genus(g: SupportsIndex, *, shard: Iterable[Any] | None = None) -> list[int]:
    """How many numerical semigroups have each genus from 0 to g."""
def denominator(x: SupportsIndex | Fraction | float) -> int:
    """The denominator of a fraction in lowest terms."""
def devices() -> list[Any]:
    """The GPUs, as maps with a name, memory and capability."""
def difference(A: Iterable[Any] | range, B: Iterable[Any] | range | Factorizations | Family) -> list[Any]:
    """The values in the first array and not in the second, ascending and once each."""
def distance(a: Iterable[Any] | range | Factorizations | Family, b: Iterable[Any] | range | Factorizations | Family) -> int:
    """The distance between two rows: remove what they have in common, and take the longer of what is left."""
def div(a: SupportsIndex | Fraction, b: SupportsIndex | Fraction) -> int:
    """a / b, rounded down to an integer."""
def explain(f: Callable[[Any], Any] | str) -> Page:
    """Whether a closure or a fn compiles, and if not, what stops it."""
def factorial(x: SupportsIndex | Fraction | float) -> int:
    """The product of the integers from 1 to n."""
def file_exists(path: str | PathLike[str]) -> bool:
    """Whether a file or a folder is there."""
@overload
def find(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> Any:
    """The first item that satisfies a condition, or () if none does."""
@overload
def find(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str, start: SupportsIndex) -> Any:
    """The first item that satisfies a condition, or () if none does."""
def floor(x: SupportsIndex | Fraction | float) -> int:
    """The greatest integer that is at most x."""
@overload
def frac(a: SupportsIndex, b: SupportsIndex) -> int | Fraction:
    """The fraction a/b in lowest terms, which is what a / b gives, or the one that a string such as "3/2" or "1.25" spells."""
@overload
def frac(text: str) -> int | Fraction:
    """The fraction a/b in lowest terms, which is what a / b gives, or the one that a string such as "3/2" or "1.25" spells."""
def fraction(x: SupportsIndex | Fraction | float) -> int | Fraction | float:
    """What is left of a number without its integer part."""
def from_apery(list: SupportsIndex | Iterable[Any] | range) -> Semigroup:
    """The semigroup with this Apéry set, in any order."""
def from_gaps(list: SupportsIndex | Iterable[Any] | range) -> Semigroup:
    """The semigroup with exactly these gaps."""
def from_kunz(list: Iterable[Any] | range | Factorizations | Family) -> Semigroup:
    """The semigroup with these Kunz coordinates."""
def from_small_elements(list: SupportsIndex | Iterable[Any] | range) -> Semigroup:
    """The semigroup of these elements and every integer above the greatest."""
@overload
def gcd(*values: SupportsIndex) -> int:
    """The greatest common divisor."""
@overload
def gcd(A: Iterable[Any] | range) -> int:
    """The greatest common divisor."""
def genus_tree(g: SupportsIndex, *, title: str | None = None) -> Figure:
    """The tree of all numerical semigroups with at most g gaps."""
@overload
def index_of(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> int:
    """The position of the first item that satisfies a condition, or -1."""
@overload
def index_of(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str, start: SupportsIndex) -> int:
    """The position of the first item that satisfies a condition, or -1."""
def intersection(A: Iterable[Any] | range, B: Iterable[Any] | range | Factorizations | Family) -> list[Any]:
    """The values in both of two arrays, ascending and once each."""
def is_even(x: SupportsIndex | Fraction | float) -> bool:
    """Whether an integer is even."""
def is_odd(x: SupportsIndex | Fraction | float) -> bool:
    """Whether an integer is odd."""
def is_prime(x: SupportsIndex | Fraction | float) -> bool:
    """Whether an integer is a prime."""
def is_subset(A: Iterable[Any] | range, B: Iterable[Any] | range | Factorizations | Family) -> bool:
    """Whether every value of A is in B."""
def is_zero(x: SupportsIndex | Fraction | float) -> bool:
    """Whether a number is 0."""
def isqrt(x: SupportsIndex | Fraction | float) -> int:
    """The greatest integer whose square is at most x."""
def join(A: Iterable[Any] | range, separator: str) -> str:
    """The items as one string, with a separator between them."""
@overload
def lcm(*values: SupportsIndex) -> int:
    """The least common multiple."""
@overload
def lcm(A: Iterable[Any] | range) -> int:
    """The least common multiple."""
def load(path: str | PathLike[str]) -> Any:
    """The value that save wrote to a .numsg file."""
def make_folder(path: str | PathLike[str]) -> None:
    """Makes a folder, and those above it, unless it is there already."""
def max_by(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> Any:
    """The first item for which f gives the greatest key."""
def mean(A: Iterable[Any] | range) -> int | Fraction | float:
    """The mean of some numbers."""
def median(A: Iterable[Any] | range) -> int | Fraction | float:
    """The middle one of some numbers in order, or the mean of the middle two."""
def memos() -> list[Any]:
    """The cache, which lasts for the run: generators, top, rows, bytes and hits for each memo."""
def min_by(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> Any:
    """The first item for which f gives the least key."""
def mod(a: SupportsIndex | Fraction, b: SupportsIndex | Fraction) -> int | Fraction:
    """The remainder of a on division by b, which is never negative."""
def numerator(x: SupportsIndex | Fraction | float) -> int:
    """The numerator of a fraction in lowest terms."""
def parse_int(s: str) -> int:
    """The integer that a string spells, of any size."""
def parse_json(s: str) -> Any:
    """The value of a JSON text."""
@overload
def plot(values: Iterable[Any] | range | Mapping[str, Any] | Factorizations | Family, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None, legend: Iterable[Any] | None = None) -> Figure:
    """Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep gives."""
@overload
def plot(xs: Iterable[Any] | range | Factorizations | Family, ys: Iterable[Any] | range | Factorizations | Family, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None, legend: Iterable[Any] | None = None) -> Figure:
    """Plots numbers against their positions, ys against xs, or [x, y] pairs such as sweep gives."""
@overload
def product(*values: SupportsIndex | Fraction | float) -> int | Fraction | float:
    """The product, exact at any size."""
@overload
def product(A: Iterable[Any] | range) -> int | Fraction | float:
    """The product, exact at any size."""
@overload
def random() -> Any:
    """A float from 0 up to but not including 1, or a member of a range, an array or a list, each as likely as any other."""
@overload
def random(items: Iterable[Any] | range | Factorizations) -> Any:
    """A float from 0 up to but not including 1, or a member of a range, an array or a list, each as likely as any other."""
@overload
def random_semigroup(dim: SupportsIndex, max: SupportsIndex) -> Semigroup:
    """A random numerical semigroup with exactly dim minimal generators, none above max."""
@overload
def random_semigroup(dim: SupportsIndex, max: SupportsIndex, seed: SupportsIndex) -> Semigroup:
    """A random numerical semigroup with exactly dim minimal generators, none above max."""
def read_json(path: str | PathLike[str]) -> Any:
    """The value in a JSON file, with big integers exact."""
def read_rows(path: str | PathLike[str], *, header: bool | None = None, skip: SupportsIndex | None = None, columns: SupportsIndex | str | Iterable[Any] | range | None = None) -> list[Any]:
    """The rows of integers in a CSV, TSV or plain text file, in a list from GAP or Python, or in a matrix from 4ti2."""
def read_table(path: str | PathLike[str], *, skip: SupportsIndex | None = None) -> list[Any]:
    """A CSV or TSV file with a header, as an array with a map for each row."""
@overload
def save(v: Any, path: str | PathLike[str], *, math: bool | None = None) -> None:
    """Writes any data value exactly as .numsg, which load reads."""
@overload
def save(A: Iterable[Any] | range, path: str | PathLike[str]) -> None:
    """Writes any data value exactly as .numsg, which load reads."""
def seed(n: SupportsIndex) -> None:
    """Makes every later draw repeatable that is given no seed of its own: those of random, sample and random_semigroup."""
def semigroup(*values: SupportsIndex | Iterable[Any] | range | Semigroup) -> Semigroup:
    """The set of all sums of some positive integers, its generators."""
def semigroups(*, genus: SupportsIndex | range | None = None, frobenius: SupportsIndex | range | None = None, multiplicity: SupportsIndex | range | None = None) -> Family:
    """The family of all numerical semigroups with a genus or a Frobenius number, and perhaps a multiplicity."""
def semigroups_of_genus(g: SupportsIndex) -> list[Semigroup]:
    """Every numerical semigroup with g gaps."""
def semigroups_with_frobenius(f: SupportsIndex) -> list[Semigroup]:
    """Every numerical semigroup with the Frobenius number f."""
def settings() -> dict[str, Any]:
    """The threads, the memory budget in bytes, and the backend."""
def sign(x: SupportsIndex | Fraction | float) -> int:
    """-1, 0 or 1, as a number is negative, zero or positive."""
def some(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> bool:
    """Whether any item satisfies a condition."""
def sorted_by(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> list[Any]:
    """The items in ascending order of the key that f gives."""
def subsets(C: Iterable[Any] | range | Factorizations | Family, k: SupportsIndex) -> list[Any]:
    """Every way to choose k of the items, in the lexicographic order of their positions."""
@overload
def table(rows: Iterable[Any] | range | Factorizations | Family) -> Table:
    """An array of arrays or of maps as a table."""
@overload
def table(rows: Iterable[Any] | range | Factorizations | Family, headers: Iterable[Any] | range | Factorizations | Family) -> Table:
    """An array of arrays or of maps as a table."""
@overload
def tally(C: Iterable[Any] | range | Factorizations | Family) -> list[Any]:
    """Each value with the number of times that it occurs, ascending by value."""
@overload
def tally(C: Iterable[Any] | range | Factorizations | Family, f: Callable[[Any], Any] | str) -> list[Any]:
    """Each value with the number of times that it occurs, ascending by value."""
def task_count() -> int:
    """The K of --task I/K, or else the number of processes that the launcher started."""
def task_index() -> int:
    """This process's number, from 0: the I of --task I/K, or else its place under Slurm (tasks and job arrays), Grid Engine, Open MPI or MPICH."""
def to_array(A: Iterable[Any] | range) -> list[Any]:
    """The rows of a list, or the numbers of a range, as an ordinary array."""
def to_float(x: SupportsIndex | Fraction | float) -> float:
    """The nearest float."""
def to_int(x: SupportsIndex | Fraction | float) -> int:
    """The integer part, rounding towards zero."""
def to_json(v: Any) -> str:
    """Any value as JSON text, as --json prints it."""
@overload
def union(A: Iterable[Any] | range, B: Iterable[Any] | range | Factorizations | Family) -> list[Any]:
    """The values in either of two arrays, ascending and once each."""
@overload
def union(A: Iterable[Any] | range) -> list[Any]:
    """The values in either of two arrays, ascending and once each."""
def unique(C: Iterable[Any] | range | Factorizations | Family) -> list[Any]:
    """The items ascending, each once."""
def xor(a: bool | SupportsIndex, b: bool | SupportsIndex) -> bool | int:
    """The bitwise exclusive or."""
