"""All the LaTeX that a formula may hold. Nothing here reads a file or defines anything."""


def _pairs(listed: str) -> dict[str, str]:
    words = listed.split()
    return {f"\\{name}": text for name, text in zip(words[::2], words[1::2], strict=True)}


# Each with how it reads as text.
LETTERS = _pairs(
    "alpha α beta β gamma γ delta δ epsilon ϵ varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι "
    "kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi ϕ varphi φ "
    "chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ "
    "Omega Ω ell ℓ infty ∞ partial ∂ nabla ∇ Re ℜ Im ℑ imath ı jmath ȷ emptyset ∅ angle ∠ top ⊤ "
    "prime ′ dagger † forall ∀ exists ∃ ldots … dots … cdots ⋯ vdots ⋮ ddots ⋱ sum ∑ prod ∏ int ∫ "
    "iint ∬ oint ∮ % % & & # # _ _ $ $"
)
OPERATORS = _pairs(
    "pm ± mp ∓ times × cdot · div ÷ ast ∗ star ⋆ circ ∘ bullet ∙ otimes ⊗ oplus ⊕ cup ∪ cap ∩ "
    "wedge ∧ vee ∨ setminus ∖"
)
RELATIONS = _pairs(
    "le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ equiv ≡ sim ∼ simeq ≃ cong ≅ propto ∝ ll ≪ gg ≫ "
    "leqslant ⩽ geqslant ⩾ prec ≺ succ ≻ preceq ⪯ succeq ⪰ triangleq ≜ in ∈ notin ∉ subset ⊂ "
    "subseteq ⊆ perp ⊥ parallel ∥ mid ∣ to → rightarrow → leftarrow ← leftrightarrow ↔ mapsto ↦ "
    "Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ longrightarrow ⟶ Longrightarrow ⟹ "
    "Longleftrightarrow ⟺ uparrow ↑ downarrow ↓"
)
FENCES = _pairs("{ { } } | ‖ langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉") | {
    character: character for character in "()[]|/"
}
FUNCTIONS = {
    f"\\{name}": f" {name} "
    for name in (
        *("sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "sinh", "cosh"),
        *("tanh", "exp", "ln", "log", "det", "dim", "ker", "deg", "arg", "lim", "max", "min"),
        *("sup", "inf"),
    )
}
SPACES = dict.fromkeys((r"\,", r"\:", r"\;", r"\quad", r"\qquad"), " ") | {r"\!": ""}
SYMBOLS = LETTERS | OPERATORS | RELATIONS | FENCES | FUNCTIONS | SPACES

# These take one argument. An accent reads as a combining mark.
ACCENTS = _pairs(
    "hat \u0302 widehat \u0302 tilde \u0303 widetilde \u0303 bar \u0304 overline \u0304 "
    "dot \u0307 ddot \u0308 dddot \u20db check \u030c vec \u20d7 underline \u0332"
)
FONTS = (r"\mathrm", r"\mathbf", r"\mathit", r"\mathsf", r"\mathtt", r"\boldsymbol")
CAPITAL_FONTS = (r"\mathcal", r"\mathbb")  # LaTeX has no other letters in them
TEXTS = (r"\text", r"\textbf", r"\textit")
FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac")

# With the brackets around each, as text.
MATRICES = {
    "matrix": "  ", "bmatrix": "[]", "pmatrix": "()", "vmatrix": "||", "Vmatrix": "‖‖",
    "Bmatrix": "{}", "cases": "{ ", "array": "  ", "aligned": "  ", "gathered": "  ",
}  # fmt: skip
SAME_MATRIX = {
    "align": "aligned", "split": "aligned", "gather": "gathered", "equation": "gathered",
    "smallmatrix": "matrix",
}  # fmt: skip

# Other spellings, and characters that pdfLaTeX cannot set in a formula.
SAME = {
    text: name for name, text in reversed(SYMBOLS.items()) if not text.isascii()
} | {
    r"\lt": "<", r"\gt": ">", r"\bm": r"\boldsymbol", r"\textrm": r"\text", r"\mbox": r"\text",
    r"\vert": "|", r"\lvert": "|", r"\rvert": "|", r"\Vert": r"\|", r"\lVert": r"\|",
    r"\rVert": r"\|", r"\lbrace": r"\{", r"\rbrace": r"\}", r"\lbrack": "[", r"\rbrack": "]",
    r"\implies": r"\Longrightarrow", r"\iff": r"\Longleftrightarrow", r"\intercal": r"\top",
    r"\mathscr": r"\mathcal", r"\cfrac": r"\dfrac", r"\colon": ":", r"\cr": "\\\\",
    "\\ ": r"\;", "\\\n": r"\;", "~": r"\;", "%": r"\%", "#": r"\#", "−": "-", "–": "-", "’": "'",
    "µ": r"\mu", "⋅": r"\cdot",
}  # fmt: skip
# They only adjust a size or a number, and browsers and LaTeX would not agree on them.
IGNORED = {r"\displaystyle", r"\textstyle", r"\limits", r"\nolimits", r"\nonumber", r"\notag"} | {
    f"\\{size}{side}" for size in ("big", "Big", "bigg", "Bigg") for side in ("", "l", "r")
}
OLD_FONTS = {r"\rm": r"\mathrm", r"\bf": r"\mathbf", r"\it": r"\mathit", r"\cal": r"\mathcal"}
