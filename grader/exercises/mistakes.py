"""The named mistakes: their default credit and what a student is told. No sentence gives L away."""

from dataclasses import dataclass

from grader.language import Message


@dataclass(frozen=True)
class Mistake:
    label: Message
    credit: float
    # About a gain; any other step has its own. May use {gain}, {loop}, {flipped} and {digits}.
    advice: Message | None = None


MISTAKES = {
    "sign": Mistake(
        Message("Wrong sign"),
        0.5,
        Message(
            "This gain would be right for {flipped}, but the poles to place are those of {loop}. "
            "Check the sign of the feedback term."
        ),
    ),
    "mirrored-poles": Mistake(
        Message("Mirrored poles"),
        0.25,
        Message(
            "Your poles are the wanted ones with their signs flipped. When you build the wanted "
            "polynomial, each pole p is subtracted: a pole at −a gives a factor with +a."
        ),
    ),
    "transposed": Mistake(
        Message("A transpose is missing"),
        0.5,
        Message(
            "A transpose is missing or extra. By duality you transpose both matrices, place the "
            "poles, and then transpose the result back."
        ),
    ),
    "controller-gain": Mistake(
        Message("B used in place of C"),
        0.25,
        Message(
            "This gain was designed with B, as for a controller. An observer is corrected by "
            "the measured output, so the poles to place are those of {loop}."
        ),
    ),
    "canonical-coordinates": Mistake(
        Message("Left in canonical coordinates"),
        0.5,
        Message(
            "These are the differences between the two polynomials' coefficients, which is the "
            "gain in canonical coordinates. Map it back to the plant's own states."
        ),
    ),
    "plant-ignored": Mistake(
        Message("Plant ignored"),
        0.0,  # it can be written down without looking at the plant
        Message(
            "These are the coefficients of the wanted polynomial, not the gain. Write the "
            "characteristic polynomial of {loop} in the entries of {gain} and match the two."
        ),
    ),
    "reversed-order": Mistake(
        Message("Entries in reverse order"),
        0.5,
        Message("The order of the entries is mixed up. Check which state each one belongs to."),
    ),
    "missing-scale": Mistake(
        Message("Scale factor missing"),
        0.5,
        Message(
            "The gain is off by a power of ten. If your program printed a common factor above "
            "the numbers, paste that line too."
        ),
    ),
    "wrong-partition": Mistake(
        Message("Wrong partition"),
        0.25,
        Message(
            "This gain fits other blocks of A. Put the measured part first: Abb links the "
            "unmeasured states to each other, and Aab says how they drive the measured ones."
        ),
    ),
    "wrong-sensor": Mistake(
        Message("Wrong sensor"),
        0.25,
        Message(
            "This gain would be right for another output matrix. Look again at C: which states "
            "it measures, in what order and with what weight."
        ),
    ),
    "stacked-outputs": Mistake(
        Message("Outputs designed one at a time"),
        0.25,
        Message(
            "Each column works with its own output alone, but here all the outputs correct one "
            "observer together. It is the whole of {loop} that must have the poles."
        ),
    ),
    "joint-gain": Mistake(
        Message("Outputs designed jointly"),
        0.25,
        Message(
            "This gain works for one observer that uses all the outputs together. Here each "
            "output has its own observer: design each column from one row of C."
        ),
    ),
    "current-estimator": Mistake(
        Message("Current estimator"),
        0.5,
        Message(
            "This is the gain of a current estimator, whose error follows {current}. The problem "
            "asks for a prediction observer, whose error follows {loop}."
        ),
    ),
    "one-entry": Mistake(
        Message("One entry wrong"),
        0.25,
        Message(
            "Changing a single entry of {gain} would make it right. Look for a slip in the "
            "arithmetic or in copying."
        ),
    ),
    "rounding": Mistake(
        Message("Rounded too far"),
        0.75,
        Message(
            "The method looks right, but the rounding moves the poles too far. Give each entry "
            "to at least {digits} significant digits, or as a fraction."
        ),
    ),
    "swapped-ranks": Mistake(
        Message("Ranks swapped"),
        0.5,
        Message(
            "The two ranks are swapped. Observability is built from C and A, and "
            "controllability from A and B."
        ),
    ),
    "predictor": Mistake(
        Message("Prediction observer"),
        0.5,
        Message(
            "This is the gain of a prediction observer, which corrects with the previous output. "
            "The problem asks for a current estimator, whose error follows {loop}."
        ),
    ),
    "integrator-sign": Mistake(
        Message("Integrator's sign"),
        0.5,
        Message(
            "The integrator's gain has the other sign. Here the integrator adds up r − y, and "
            "its state is fed back with a minus, like the others."
        ),
    ),
    "integrator-timing": Mistake(
        Message("Integrator a sample ahead"),
        0.5,
        Message(
            "This gain is for an integrator that adds the error of the next sample. Here it adds "
            "that of the present one."
        ),
    ),
    "expansion-sign": Mistake(Message("A sign in the expansion"), 0.5),
    "one-coefficient": Mistake(Message("One coefficient wrong"), 0.25),
    "plus-for-minus": Mistake(Message("sI + A in place of sI − A"), 0.25),
    "feedthrough-ignored": Mistake(Message("D left out"), 0.5),
    "term-missing": Mistake(Message("A term left out"), 0.25),
    "entrywise-power": Mistake(Message("Powers taken entry by entry"), 0.25),
    "wrong-polynomial": Mistake(Message("The wrong polynomial"), 0.25),
    "wrong-matrix": Mistake(Message("The wrong matrix"), 0.25),
    "wrong-signal": Mistake(Message("Another input or estimate"), 0.25),
    "other-form": Mistake(Message("Another canonical form"), 0.25),
    "inverse": Mistake(Message("The inverse of what was asked"), 0.5),
    "incomplete": Mistake(Message("Some values missing"), 0.25),
    "euler": Mistake(Message("Euler's rule for the hold"), 0.25),
    "wrong-domain": Mistake(Message("Continuous and discrete time mixed"), 0.25),
    "wrong-units": Mistake(Message("Other units"), 0.5),
    "settling-formula": Mistake(Message("Another settling-time formula"), 0.5),
    "damped-frequency": Mistake(Message("Natural and damped frequency mixed"), 0.5),
    "swapped-weights": Mistake(Message("The two weights swapped"), 0.25),
    "squared-noise": Mistake(Message("Covariances squared"), 0.5),
    "error-for-estimate": Mistake(Message("The error or the state, not the estimate"), 0.25),
    "other-coordinates": Mistake(Message("Another state of the closed loop"), 0.5),
}
