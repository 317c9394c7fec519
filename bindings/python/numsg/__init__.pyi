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
    def apery_table(self) -> list[list[int]]:
        """Row k is the Apéry set of k * M, for k from 0 to the reduction number."""
    def arf_characters(self) -> list[int]:
        """The least set of numbers whose Arf closure it is."""
    def arf_closure(self) -> Semigroup:
        """The smallest Arf semigroup that contains it."""
    def betti_elements(self) -> list[int]:
        """The elements whose factorizations fall into more than one class of rows that share generators."""
    def blow_up(self) -> Semigroup:
        """The blow-up of the maximal ideal, as a semigroup."""
    def canonical_ideal(self) -> Ideal:
        """The ideal K of the integers x for which F - x is not an element."""
    @overload
    def catenary(self, *, kind: Literal["ordinary", "equal", "homogeneous", "adjacent", "monotone"] | None = None) -> int:
        """The catenary degree: the least N such that steps of distance at most N lead from any factorization of the element n to any other."""
    @overload
    def catenary(self, n: SupportsIndex, *, kind: Literal["ordinary", "equal", "homogeneous", "adjacent", "monotone"] | None = None) -> int:
        """The catenary degree: the least N such that steps of distance at most N lead from any factorization of the element n to any other."""
    def children(self) -> list[Semigroup]:
        """Its children in that tree: itself without one minimal generator above the Frobenius number."""
    def conductor(self) -> int:
        """The Frobenius number plus 1: from here on, every integer is an element."""
    def contains(self, n: SupportsIndex) -> bool:
        """Whether n is an element."""
    def count(self, n: SupportsIndex | range, *, at_most: SupportsIndex | Iterable[Any] | None = None, at_least: SupportsIndex | Iterable[Any] | None = None, length: SupportsIndex | range | None = None) -> int:
        """The exact number of factorizations of n, found without listing them."""
    def count_presentations(self) -> int:
        """The number of minimal presentations, found without listing them."""
    def cyclotomic_exponents(self, k: SupportsIndex) -> list[int]:
        """The first k exponents e in the expansion of its polynomial as the product of (1 - x^i)^e over i = 1, 2, …."""
    def decomposition(self) -> list[Semigroup]:
        """Irreducible semigroups that meet in it, none of them spare."""
    def delta_bound(self) -> int:
        """The bound of García-García, Moreno-Frías and Vigneron-Tenorio, from which on the delta sets repeat."""
    def delta_periodicity(self) -> dict[str, Any]:
        """The least period of the delta sets of the elements, and then the least start from which they repeat with it, as a map."""
    @overload
    def delta_set(self) -> list[int]:
        """The differences between consecutive lengths of the element n."""
    @overload
    def delta_set(self, n: SupportsIndex) -> list[int]:
        """The differences between consecutive lengths of the element n."""
    def denumerant_ideal(self, k: SupportsIndex) -> Ideal:
        """The ideal of the elements that have more than k factorizations."""
    def deserts(self) -> list[list[int]]:
        """The runs of consecutive gaps."""
    def difference(self, Y: Semigroup | Ideal) -> list[int]:
        """The elements of a semigroup or an ideal that any other lacks, as an array."""
    def dilatation(self, a: SupportsIndex) -> Semigroup:
        """0, and a plus each positive element."""
    def distance(self, a: Iterable[Any] | range | Factorizations | Family, b: Iterable[Any] | range | Factorizations | Family) -> int:
        """The distance between two rows: remove what they have in common, and take the longer of what is left."""
    def divisors(self, n: SupportsIndex) -> list[int]:
        """The elements s for which n - s is an element too."""
    def duplication(self, I: Semigroup | Ideal, b: SupportsIndex) -> Semigroup:
        """Twice each element, and b plus twice each member of the ideal I."""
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
    @overload
    def feng_rao_distance(self, n: SupportsIndex) -> int:
        """The fewest divisors that r distinct elements from n on have between them."""
    @overload
    def feng_rao_distance(self, n: SupportsIndex, r: SupportsIndex) -> int:
        """The fewest divisors that r distinct elements from n on have between them."""
    def feng_rao_number(self, r: SupportsIndex) -> int:
        """The Feng–Rao distance of r elements at a large n, less n + 1 and plus twice the genus."""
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
    def glue(self, a: SupportsIndex, T: Semigroup, b: SupportsIndex) -> Semigroup:
        """The gluing that a times S and b times T generate."""
    def gluings(self) -> list[list[list[int]]]:
        """Each way in which it is a gluing: the splits [A, B] of the minimal generators for which gcd(A) * gcd(B) is a sum of A and a sum of B."""
    def graph(self, n: SupportsIndex, *, kind: Literal["factorizations", "rosales", "eliahou", "catenary"] | None = None, title: str | None = None) -> Figure:
        """The graph on the factorizations of the element n that joins two if they share a generator."""
    def graver_basis(self) -> list[list[list[int]]]:
        """The primitive relations: the pairs of unequal rows of one element that have no other such pair below them, entry by entry."""
    def hilbert_function(self, n: SupportsIndex) -> int:
        """How many members of n * I are not in (n + 1) * I."""
    def holes(self) -> list[int]:
        """The gaps x for which F - x is a gap too."""
    def ideal(self, list: SupportsIndex | Iterable[Any] | range) -> Ideal:
        """The ideal that some integers generate: each of them plus each element."""
    def index_of(self, n: SupportsIndex) -> int:
        """The position of n in a semigroup or an ideal, counted from 0, or -1 if it is not there."""
    @overload
    def intersection(self, T: Semigroup) -> Semigroup:
        """The semigroup of the elements that two have in common."""
    @overload
    def intersection(self, I: Ideal) -> Ideal:
        """The ideal of the members of both of two ideals of one semigroup."""
    def is_acute(self) -> bool:
        """Whether it is ordinary, or its last run of gaps is no longer than the one before."""
    def is_almost_symmetric(self) -> bool:
        """Whether twice the genus is the Frobenius number plus the type."""
    def is_alpha_rectangular(self) -> bool:
        """Whether the multiplicity is the product, over the other minimal generators g, of the number of multiples hg in the Apéry set, from h = 0."""
    def is_arf(self) -> bool:
        """Whether x + y - z is an element for all elements x ≥ y ≥ z."""
    def is_beta_rectangular(self) -> bool:
        """The same as is_alpha_rectangular, but only the hg of greatest length h count."""
    def is_complete_intersection(self) -> bool:
        """Whether a minimal presentation is as short as can be: one relation fewer than there are minimal generators."""
    def is_cyclotomic(self) -> bool:
        """Whether its polynomial is a product of cyclotomic polynomials."""
    def is_free(self) -> bool:
        """Whether the minimal generators have an order in which each, times the factor by which it lowers the gcd so far, is a sum of those before it."""
    def is_gamma_rectangular(self) -> bool:
        """The same as is_beta_rectangular, but only the hg with just one factorization of that length count."""
    def is_generic(self) -> bool:
        """Whether each minimal relation uses every minimal generator."""
    def is_homogeneous(self) -> bool:
        """Whether each element of the Apéry set has just one length."""
    def is_irreducible(self) -> bool:
        """Whether it is not the intersection of two larger semigroups."""
    def is_m_pure(self) -> bool:
        """The same as is_pure, but w is below w + s only where their greatest lengths add up."""
    def is_med(self) -> bool:
        """Whether it has maximal embedding dimension: as many minimal generators as its multiplicity."""
    def is_modular(self) -> bool:
        """Whether it is from_inequality(a, b, 1) for some a and b."""
    def is_nearly_gorenstein(self) -> bool:
        """Whether every positive element is in the trace ideal."""
    def is_ordinary(self) -> bool:
        """Whether its gaps are all below the multiplicity."""
    def is_plane_curve(self) -> bool:
        """Whether it is the semigroup of an irreducible plane curve singularity."""
    def is_proportionally_modular(self) -> bool:
        """Whether it is from_inequality(a, b, c) for some a, b and c."""
    def is_pseudo_symmetric(self) -> bool:
        """Whether the Frobenius number F is even, and exactly one of x and F - x is an element for every x but F/2."""
    def is_pure(self) -> bool:
        """Whether the maximal elements of the Apéry set all have the same greatest length."""
    def is_saturated(self) -> bool:
        """Whether each positive element plus the gcd of the elements up to it is an element."""
    def is_subset(self, Y: Semigroup | Ideal) -> bool:
        """Whether every element of a semigroup or an ideal is in any other."""
    def is_symmetric(self) -> bool:
        """Whether, for every integer x, exactly one of x and F - x is an element."""
    def is_telescopic(self) -> bool:
        """Whether it is free with its minimal generators in ascending order."""
    def is_uniquely_presented(self) -> bool:
        """Whether it has just one minimal presentation."""
    def is_universally_free(self) -> bool:
        """Whether it is free with its minimal generators in every order."""
    @overload
    def kunz(self) -> list[int]:
        """The Kunz coordinates: for each i from 1 to n - 1, how many gaps leave the remainder i on division by n."""
    @overload
    def kunz(self, n: SupportsIndex) -> list[int]:
        """The Kunz coordinates: for each i from 1 to n - 1, how many gaps leave the remainder i on division by n."""
    def length_counts(self, n: SupportsIndex) -> list[list[int]]:
        """Each length of the element n, with the number of factorizations that have it."""
    def lengths(self, n: SupportsIndex) -> list[int]:
        """The lengths of the factorizations of the element n."""
    @overload
    def max_denumerant(self) -> int:
        """How many factorizations of the element n have the greatest length."""
    @overload
    def max_denumerant(self, n: SupportsIndex) -> int:
        """How many factorizations of the element n have the greatest length."""
    def max_length(self, n: SupportsIndex) -> int:
        """The greatest length of the element n."""
    def maximal_ideal(self) -> Ideal:
        """The ideal M of the positive elements."""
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
    def minimal_relations(self) -> list[list[list[int]]]:
        """Every pair of rows that is in some minimal presentation, in the order of graver_basis."""
    def moebius(self, n: SupportsIndex) -> int:
        """The Möbius function."""
    def multiple(self, a: SupportsIndex, b: SupportsIndex) -> Semigroup:
        """a times each element, and every integer from b on."""
    def multiplicity(self) -> int:
        """The least positive element."""
    def multiplicity_sequence(self) -> list[int]:
        """The multiplicity of the semigroup and of each blow-up in turn, through the first 1."""
    @overload
    def omega(self) -> int:
        """Omega-primality: the least N such that, whenever the element n divides a sum of generators, it divides a sum of at most N of them."""
    @overload
    def omega(self, n: SupportsIndex) -> int:
        """Omega-primality: the least N such that, whenever the element n divides a sum of generators, it divides a sum of at most N of them."""
    def oversemigroups(self, *, genus: SupportsIndex | range | None = None, frobenius: SupportsIndex | range | None = None, multiplicity: SupportsIndex | range | None = None, embedding_dimension: SupportsIndex | range | None = None, type: SupportsIndex | range | None = None, family: Literal["acute", "almost_symmetric", "alpha_rectangular", "arf", "beta_rectangular", "complete_intersection", "cyclotomic", "free", "gamma_rectangular", "generic", "homogeneous", "irreducible", "m_pure", "med", "modular", "nearly_gorenstein", "ordinary", "plane_curve", "proportionally_modular", "pseudo_symmetric", "pure", "saturated", "symmetric", "telescopic", "uniquely_presented", "universally_free"] | None = None, elements: SupportsIndex | Iterable[Any] | range | None = None, gaps: SupportsIndex | Iterable[Any] | range | None = None) -> list[Semigroup]:
        """Every numerical semigroup that contains it, itself and ℕ included."""
    def parent(self) -> Semigroup:
        """Its parent in the tree of all numerical semigroups: itself with the Frobenius number added."""
    def plot_lengths(self, n: SupportsIndex, *, title: str | None = None, x_label: str | None = None, y_label: str | None = None, bars: bool | None = None, lines: bool | None = None, log_x: bool | None = None, log_y: bool | None = None, x_limits: Iterable[Any] | range | None = None, y_limits: Iterable[Any] | range | None = None) -> Figure:
        """A bar chart of how many factorizations of the element n have each length."""
    def polynomial(self) -> list[int]:
        """The coefficients, constant first, of 1 - x times the sum of x^s over all elements s."""
    def presentation(self) -> list[list[list[int]]]:
        """A minimal presentation: the fewest trades of one row for another that connect the factorizations of every element."""
    def presentations(self) -> list[list[list[list[int]]]]:
        """All the minimal presentations, in the order of their pairs in minimal_relations."""
    def primitive_elements(self) -> list[int]:
        """The elements of the pairs in graver_basis."""
    def pseudo_frobenius(self) -> list[int]:
        """The integers outside the semigroup that land in it when any positive element is added."""
    def quasipolynomial(self) -> dict[str, Any]:
        """count(n) for every n ≥ 0 at once."""
    def quotient(self, k: SupportsIndex) -> Semigroup:
        """The integers x for which k times x is an element."""
    def r_classes(self, n: SupportsIndex) -> list[list[list[int]]]:
        """The factorizations of the element n in classes, where two rows that share a generator are in the same class."""
    def reduction_number(self) -> int:
        """The least r from 0 up with (r + 1) * I = I[0] + r * I."""
    def remove_generator(self, g: SupportsIndex) -> Semigroup:
        """The semigroup without the one element g, which must be a minimal generator."""
    def saturated_closure(self) -> Semigroup:
        """The smallest saturated semigroup that contains it."""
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
    def sweep(self, name: Literal["count", "lengths", "length_counts", "min_length", "max_length", "elasticity", "delta_set", "catenary", "tame", "omega", "divisors", "r_classes"], range: SupportsIndex | Iterable[Any] | range, *, kind: Literal["ordinary", "equal", "homogeneous", "adjacent", "monotone"] | None = None) -> list[Any]:
        """[n, value] for each element n in a range or an array, with the tables built once."""
    @overload
    def tame(self) -> int:
        """The tame degree: how far a factorization of the element n can be from the nearest one that uses a given generator."""
    @overload
    def tame(self, n: SupportsIndex) -> int:
        """The tame degree: how far a factorization of the element n can be from the nearest one that uses a given generator."""
    def tangent_cone(self) -> dict[str, Any]:
        """The properties of the associated graded ring, as a map."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""
    def trace(self, n: SupportsIndex | range, *, algorithm: Literal["auto", "dynamic", "lex", "lex_memo"] | None = None, steps: SupportsIndex | None = None, backend: Literal["auto", "cpu", "gpu"] | None = None, memo_dim: SupportsIndex | None = None, memo_top: SupportsIndex | None = None, memo: Memo | None = None, builder: Literal["auto", "sequential", "elementwise", "factorizationwise", "both"] | None = None, workers: SupportsIndex | None = None, split_every: SupportsIndex | None = None, buffer: SupportsIndex | None = None) -> Page:
        """Runs an algorithm and shows its steps: candidates, valid or not, memo hits and splits."""
    def trace_ideal(self) -> Ideal:
        """The ideal K + (S - K), for the canonical ideal K."""
    def type(self) -> int:
        """The number of pseudo-Frobenius numbers."""
    def type_sequence(self) -> list[int]:
        """By how many members S - {s in S : s ≥ S[i]} grows as i rises to 1, 2, …, until S[i] is the conductor."""
    def union(self, J: Semigroup | Ideal) -> Ideal:
        """The ideal of the members of either of two ideals of one semigroup."""
    def weight(self) -> int:
        """The sum of the gaps, less 1 + 2 + … + the genus."""
    def wilf_number(self) -> int:
        """The embedding dimension times the number of elements below the conductor, less the conductor."""

class Ideal(_objects.Ideal):
    def ambient(self) -> Semigroup:
        """The semigroup that it is an ideal of, on its minimal generators."""
    @overload
    def apery(self) -> list[int]:
        """Entry i is the least member that leaves the remainder i on division by n, which is a positive element of the semigroup, or else its multiplicity."""
    @overload
    def apery(self, n: SupportsIndex) -> list[int]:
        """Entry i is the least member that leaves the remainder i on division by n, which is a positive element of the semigroup, or else its multiplicity."""
    def blow_up(self) -> Ideal:
        """The ideal r * I - r * I, for its reduction number r."""
    def conductor(self) -> int:
        """The least member from which on every integer is one."""
    def contains(self, n: SupportsIndex) -> bool:
        """Whether n is a member."""
    def decomposition(self) -> list[Ideal]:
        """The irreducible components: the least shifts of the canonical ideal that contain it."""
    def difference(self, Y: Semigroup | Ideal) -> list[int]:
        """The elements of a semigroup or an ideal that any other lacks, as an array."""
    def elements_up_to(self, n: SupportsIndex) -> list[int]:
        """The members up to and including n."""
    def frobenius(self) -> int:
        """The largest integer that is not a member."""
    def generators(self) -> list[int]:
        """The members that are not another member plus a positive element, ascending."""
    def hilbert_function(self, n: SupportsIndex) -> int:
        """How many members of n * I are not in (n + 1) * I."""
    def index_of(self, n: SupportsIndex) -> int:
        """The position of n in a semigroup or an ideal, counted from 0, or -1 if it is not there."""
    def intersection(self, J: Semigroup | Ideal) -> Ideal:
        """The ideal of the members of both of two ideals of one semigroup."""
    def is_almost_canonical(self) -> bool:
        """Whether I - M = K - M, once it is shifted to the Frobenius number of its semigroup."""
    def is_canonical(self) -> bool:
        """Whether it is a shift of the canonical ideal."""
    def is_subset(self, Y: Semigroup | Ideal) -> bool:
        """Whether every element of a semigroup or an ideal is in any other."""
    def minimal_generators(self) -> list[int]:
        """The same as its generators, since an ideal keeps only the minimal ones."""
    def pseudo_frobenius(self) -> list[int]:
        """The integers outside it that land in it when any positive element of the semigroup is added."""
    def ratliff_rush_closure(self) -> Ideal:
        """The elements in (r + 1) * I - r * I, for its reduction number r."""
    def reduction_number(self) -> int:
        """The least r from 0 up with (r + 1) * I = I[0] + r * I."""
    def save(self, path: str | PathLike[str], *, math: bool | None = None) -> None:
        """Writes any data value exactly as .numsg, which load reads."""
    def show(self) -> Page:
        """One card for an ideal: its generators, its main invariants, and its members in rows as long as the multiplicity."""
    def small_elements(self) -> list[int]:
        """The members up to and including the conductor."""
    def to_json(self) -> str:
        """Any value as JSON text, as --json prints it."""
    def to_semigroup(self) -> Semigroup:
        """The same set as a semigroup."""
    def type(self) -> int:
        """The number of its pseudo-Frobenius numbers."""
    def union(self, J: Semigroup | Ideal) -> Ideal:
        """The ideal of the members of either of two ideals of one semigroup."""

class Factorizations(_objects.Factorizations):
    def all(self, f: Callable[[Any], Any] | str) -> bool:
        """Whether every item satisfies a condition."""
    def catenary(self, *, kind: Literal["ordinary", "equal", "homogeneous", "adjacent", "monotone"] | None = None) -> int:
        """The catenary degree of a list or an array of rows, taken as they are, so that redundant generators count."""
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
    def r_classes(self) -> list[list[list[int]]]:
        """A list or an array of rows in classes, where two rows that share a column are in the same class."""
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
    def tame(self) -> int:
        """The tame degree of a list or an array of rows, taken as they are."""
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
def catenary(rows: Iterable[Any] | Factorizations, *, kind: Literal["ordinary", "equal", "homogeneous", "adjacent", "monotone"] | None = None) -> int:
    """The catenary degree of a list or an array of rows, taken as they are, so that redundant generators count."""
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
def forced_integers(list: SupportsIndex | Iterable[Any] | range) -> dict[str, Any]:
    """The elements that all the semigroups with these pseudo-Frobenius numbers have, and the gaps, up to the conductor."""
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
def from_fundamental_gaps(list: SupportsIndex | Iterable[Any] | range) -> Semigroup:
    """The semigroup whose gaps are the divisors of these numbers."""
def from_gaps(list: SupportsIndex | Iterable[Any] | range) -> Semigroup:
    """The semigroup with exactly these gaps."""
def from_inequality(a: SupportsIndex, b: SupportsIndex, c: SupportsIndex) -> Semigroup:
    """The proportionally modular semigroup of the x with mod(a * x, b) ≤ c * x, for positive a, b and c."""
def from_interval(a: SupportsIndex | Fraction, b: SupportsIndex | Fraction, *, open: bool | None = None) -> Semigroup:
    """The semigroup of 0 and the integers from k * a to k * b, for k = 1, 2, … and fractions 0 < a < b."""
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
def r_classes(rows: Iterable[Any] | Factorizations) -> list[list[list[int]]]:
    """A list or an array of rows in classes, where two rows that share a column are in the same class."""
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
def semigroups(*, genus: SupportsIndex | range | None = None, frobenius: SupportsIndex | range | None = None, multiplicity: SupportsIndex | range | None = None, embedding_dimension: SupportsIndex | range | None = None, type: SupportsIndex | range | None = None, family: Literal["acute", "almost_symmetric", "alpha_rectangular", "arf", "beta_rectangular", "complete_intersection", "cyclotomic", "free", "gamma_rectangular", "generic", "homogeneous", "irreducible", "m_pure", "med", "modular", "nearly_gorenstein", "ordinary", "plane_curve", "proportionally_modular", "pseudo_symmetric", "pure", "saturated", "symmetric", "telescopic", "uniquely_presented", "universally_free"] | None = None, elements: SupportsIndex | Iterable[Any] | range | None = None, gaps: SupportsIndex | Iterable[Any] | range | None = None, pseudo_frobenius: SupportsIndex | Iterable[Any] | range | None = None) -> Family:
    """The family of all numerical semigroups with a genus, a Frobenius number or some pseudo-Frobenius numbers, and perhaps with the other options of semigroups_of_genus."""
def semigroups_of_genus(g: SupportsIndex, *, genus: SupportsIndex | range | None = None, frobenius: SupportsIndex | range | None = None, multiplicity: SupportsIndex | range | None = None, embedding_dimension: SupportsIndex | range | None = None, type: SupportsIndex | range | None = None, family: Literal["acute", "almost_symmetric", "alpha_rectangular", "arf", "beta_rectangular", "complete_intersection", "cyclotomic", "free", "gamma_rectangular", "generic", "homogeneous", "irreducible", "m_pure", "med", "modular", "nearly_gorenstein", "ordinary", "plane_curve", "proportionally_modular", "pseudo_symmetric", "pure", "saturated", "symmetric", "telescopic", "uniquely_presented", "universally_free"] | None = None, elements: SupportsIndex | Iterable[Any] | range | None = None, gaps: SupportsIndex | Iterable[Any] | range | None = None) -> list[Semigroup]:
    """Every numerical semigroup with g gaps, ascending by generators."""
def semigroups_with_frobenius(f: SupportsIndex, *, genus: SupportsIndex | range | None = None, frobenius: SupportsIndex | range | None = None, multiplicity: SupportsIndex | range | None = None, embedding_dimension: SupportsIndex | range | None = None, type: SupportsIndex | range | None = None, family: Literal["acute", "almost_symmetric", "alpha_rectangular", "arf", "beta_rectangular", "complete_intersection", "cyclotomic", "free", "gamma_rectangular", "generic", "homogeneous", "irreducible", "m_pure", "med", "modular", "nearly_gorenstein", "ordinary", "plane_curve", "proportionally_modular", "pseudo_symmetric", "pure", "saturated", "symmetric", "telescopic", "uniquely_presented", "universally_free"] | None = None, elements: SupportsIndex | Iterable[Any] | range | None = None, gaps: SupportsIndex | Iterable[Any] | range | None = None) -> list[Semigroup]:
    """Every numerical semigroup with the Frobenius number f."""
def semigroups_with_pseudo_frobenius(list: SupportsIndex | Iterable[Any] | range, *, genus: SupportsIndex | range | None = None, frobenius: SupportsIndex | range | None = None, multiplicity: SupportsIndex | range | None = None, embedding_dimension: SupportsIndex | range | None = None, type: SupportsIndex | range | None = None, family: Literal["acute", "almost_symmetric", "alpha_rectangular", "arf", "beta_rectangular", "complete_intersection", "cyclotomic", "free", "gamma_rectangular", "generic", "homogeneous", "irreducible", "m_pure", "med", "modular", "nearly_gorenstein", "ordinary", "plane_curve", "proportionally_modular", "pseudo_symmetric", "pure", "saturated", "symmetric", "telescopic", "uniquely_presented", "universally_free"] | None = None, elements: SupportsIndex | Iterable[Any] | range | None = None, gaps: SupportsIndex | Iterable[Any] | range | None = None) -> list[Semigroup]:
    """Every numerical semigroup with exactly these pseudo-Frobenius numbers."""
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
def tame(rows: Iterable[Any] | Factorizations) -> int:
    """The tame degree of a list or an array of rows, taken as they are."""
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
