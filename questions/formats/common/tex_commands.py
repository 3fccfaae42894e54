r"""TeX commands that begin like a file format's own escapes, as `\nu` begins like `\n`."""

_BY_LETTER = {
    "a": "alpha approx angle arctan arcsin arccos ast",
    "b": "beta bar begin big bigg bigl bigr binom bf bmod boldsymbol bot boxed bullet",
    "e": "epsilon eta ell end equiv exp",
    "f": "frac forall",
    "n": "nu ne neq neg ni not notin nabla newline nleq ngeq nless ngtr nmid nparallel nsim ncong "
    "nexists nolimits normalsize nonumber nearrow nwarrow natural nrightarrow nleftarrow nsubseteq",
    "r": "rho right rightarrow rm rceil rfloor rangle",
    "t": "times tau theta tan tanh text textbf textrm tfrac tilde to top triangle",
    "v": "varepsilon varphi vartheta vec vert",
}


def commands(letters: str) -> str:
    """A pattern for the names of those that begin with one of `letters`."""
    names = (name for letter in letters for name in _BY_LETTER[letter].split())
    return f"(?:{'|'.join(names)})(?![A-Za-z])"
