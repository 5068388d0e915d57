"""A drawing for each ready plant, under a phrase that only its story has."""

from collections.abc import Callable
from functools import cache
from itertools import chain

from grader.language import Message
from grader.typesetting.document import Drawing
from grader.typesetting.drawings.parts import (
    BLACK,
    SHADED,
    Parts,
    arc,
    arrow,
    box,
    cart,
    circle,
    coil,
    damper,
    label,
    line,
    position,
    source,
    wall,
    zigzag,
)

Draw = Callable[[], Drawing]

DRAWINGS: dict[str, Draw] = {}


def _for(phrase: str) -> Callable[[Draw], Draw]:
    return lambda draw: DRAWINGS.setdefault(phrase, cache(draw))


def _drawing(width: float, height: float, description: Message, *parts: Parts) -> Drawing:
    return Drawing((width, height), tuple(chain(*parts)), description)


@_for("slides without friction on an air track")
def _free_mass() -> Drawing:
    return _drawing(
        *(220, 84, Message("A glider on a track, pushed by the force u. Its position is x1.")),
        *(wall((10, 74), (210, 74)), box(80, 40, 60, 31, "m")),
        *(arrow((40, 55), (79, 55)), label(55, 45, "u"), position(110, 28, "x = x_1")),
    )


@_for("is tied to a wall by a spring of")
def _mass_spring_damper() -> Drawing:
    return _drawing(
        *(230, 108, Message("A cart held to a wall by a spring and a damper, and pulled by u.")),
        *(wall((16, 20), (16, 98)), wall((16, 98), (220, 98)), cart(100, 98, 64, 52, "m")),
        *(zigzag((16, 47), (100, 47)), label(58, 31, "k")),
        *(damper((16, 76), (100, 76)), label(78, 66, "b")),
        *(arrow((164, 62), (204, 62)), label(188, 52, "u"), position(132, 24, "x = x_1")),
    )


@_for("are joined by a spring of")
def _two_masses() -> Drawing:
    return _drawing(
        *(280, 98, Message("Two carts joined by a spring. The force u pushes the first.")),
        *(wall((8, 80), (272, 80)), cart(54, 80, 60, 34, "m_1"), cart(186, 80, 60, 34, "m_2")),
        *(zigzag((114, 53), (186, 53)), label(150, 37, "k"), label(84, 92, "b")),
        *(arrow((14, 53), (53, 53)), label(30, 43, "u")),
        *(position(84, 24, "p = x_1"), position(216, 24, "q = x_2")),
    )


@_for("balances a ball of")
def _inverted_pendulum() -> Drawing:
    return _drawing(
        *(240, 150, Message("A cart, pushed by u, carries a rod that leans by θ from upright.")),
        *(wall((10, 140), (230, 140)), cart(84, 140, 72, 28, "M")),
        *(line((120, 102), (120, 14), dashed=True), line((120, 102), (153, 22))),
        *(circle(153, 22, 8, SHADED), circle(120, 102, 2, BLACK), label(171, 18, "m")),
        *(arrow(*arc((120, 102), 54, 90, 68)), label(96, 48, "θ = x_3"), label(146, 68, "l")),
        *(arrow((42, 116), (83, 116)), label(58, 106, "u"), position(182, 116, "x = x_1")),
    )


@_for("A DC motor turns a load of inertia")
def _dc_servo() -> Drawing:
    return _drawing(
        *(300, 112, Message("A source u drives a motor through R and L. The shaft turns a load.")),
        *(source(26, 30, 102), zigzag((26, 30), (86, 30), 4), coil((86, 30), (146, 30))),
        *(
            label(56, 16, "R"),
            label(116, 14, "L"),
            line((146, 30), (160, 30), (160, 102), (26, 102)),
        ),
        *(arrow((70, 46), (104, 46)), label(87, 57, "i = x_3")),
        *(box(160, 63, 66, 6), circle(160, 66, 17, text="K"), box(226, 40, 30, 52, "J")),
        *(wall((222, 95), (262, 95)), label(272, 98, "b")),
        *(arrow(*arc((252, 66), 24, -40, 50)), label(270, 30, "θ = x_1")),
    )


@_for("and a capacitor of")
def _rlc_circuit() -> Drawing:
    return _drawing(
        *(270, 110, Message("A source u in series with a resistor, an inductor and a capacitor.")),
        *(source(26, 30, 102), zigzag((26, 30), (100, 30), 4), coil((100, 30), (170, 30))),
        *(label(63, 16, "R"), label(135, 13, "L"), label(166, 66, "C")),
        *(line((170, 30), (192, 30), (192, 62)), line((192, 70), (192, 102), (26, 102))),
        *(line((178, 62), (206, 62)), line((178, 70), (206, 70))),
        *(label(204, 51, "+"), label(236, 66, "v = x_1")),
        *(arrow((84, 46), (118, 46)), label(101, 57, "i = x_2")),
    )


@_for("are joined by a pipe that passes")
def _coupled_tanks() -> Drawing:
    return _drawing(
        *(280, 132, Message("The flow u fills a tank, which feeds a second tank that drains.")),
        *(box(44, 56, 68, 56), box(152, 76, 68, 36), box(112, 104, 40, 8), box(220, 104, 24, 8)),
        *(line((44, 56), (44, 36)), line((112, 56), (112, 36))),
        *(line((152, 76), (152, 36)), line((220, 76), (220, 36))),
        *(arrow((26, 16), (64, 16), (64, 44)), label(16, 16, "u"), arrow((246, 108), (272, 108))),
        *(arrow((88, 112), (88, 57)), label(100, 84, "x_1")),
        *(arrow((180, 112), (180, 77)), label(193, 95, "x_2")),
    )


@_for("below an electromagnet whose coil")
def _magnetic_levitation() -> Drawing:
    turns = [line((128, y), (172, y + 5)) for y in range(22, 62, 7)]
    return _drawing(
        *(260, 136, Message("A source u drives an electromagnet, below which a ball floats.")),
        *(wall((186, 10), (114, 10)), box(134, 10, 32, 62), *turns, label(194, 40, "R, L")),
        *(
            source(40, 22, 84),
            line((40, 22), (128, 22)),
            line((40, 84), (100, 84), (100, 62), (134, 62)),
        ),
        *(arrow((72, 32), (104, 32)), label(88, 43, "i = x_3"), circle(150, 116, 12, SHADED)),
        *(line((168, 72), (196, 72), dashed=True), line((158, 104), (196, 104), dashed=True)),
        *(arrow((188, 72), (188, 104)), label(220, 88, "x = x_1")),
    )


@_for("rolls along a beam that")
def _ball_and_beam() -> Drawing:
    return _drawing(
        *(280, 124, Message("A ball at the distance r from the pivot of a beam tilted by α.")),
        *(wall((100, 114), (160, 114)), line((130, 76), (116, 114), (144, 114), fill=SHADED)),
        line((130, 76), (256, 76), dashed=True),
        line((26, 95), (234, 51), (235, 56), (27, 100), fill=SHADED),
        *(circle(130, 76, 2, BLACK), circle(196, 48, 11, SHADED, "m")),
        *(
            line((128, 68), (120, 32), dashed=True),
            arrow((122, 40), (191, 25)),
            label(150, 20, "r = x_1"),
        ),
        *(arrow(*arc((130, 76), 116, 0, 12)), label(246, 88, "α = x_3")),
        *(arrow(*arc((130, 76), 28, 120, 225)), label(94, 62, "u")),
    )


@_for("is turned by thrusters")
def _satellite() -> Drawing:
    return _drawing(
        *(270, 132, Message("A satellite, turned by θ, with thrusters at the ends of two arms.")),
        line((130, 66), (256, 66), dashed=True),
        line((44, 93), (216, 39)),
        line((104, 53), (144, 41), (156, 79), (116, 91), fill=SHADED),
        *(label(130, 66, "J"), circle(216, 39, 3, BLACK), circle(44, 93, 3, BLACK)),
        *(arrow((216, 39), (207, 10)), arrow((44, 93), (53, 122)), label(180, 38, "d")),
        *(label(238, 16, "f = x_3"), label(64, 116, "f")),
        *(arrow(*arc((130, 66), 72, 0, 17)), label(214, 78, "θ = x_1")),
    )


@_for("A quarter of a car")
def _quarter_car() -> Drawing:
    return _drawing(
        *(
            250,
            170,
            Message("A body on a spring, a damper and an actuator, above a wheel and tyre."),
        ),
        *(box(40, 12, 130, 28, "M"), box(50, 96, 110, 22, "m"), wall((50, 160), (160, 160))),
        *(
            zigzag((66, 40), (66, 96)),
            label(50, 68, "k"),
            damper((106, 96), (106, 40)),
            label(91, 68, "b"),
        ),
        *(line((144, 40), (144, 96)), circle(144, 68, 10, text="u")),
        *(zigzag((105, 118), (105, 160)), label(86, 139, "k_t")),
        *(line((170, 34), (196, 34)), arrow((190, 34), (190, 8)), label(202, 18, "p")),
        *(line((160, 112), (196, 112)), arrow((190, 112), (190, 86)), label(202, 96, "q")),
    )


@_for("Three metal blocks stand in a row")
def _heated_blocks() -> Drawing:
    return _drawing(
        *(270, 112, Message("Three blocks in a row. Heaters u1 and u2 warm the outer two.")),
        *(box(20, 34, 54, 40, "x_1"), box(108, 34, 54, 40, "x_2"), box(196, 34, 54, 40, "x_3")),
        *(zigzag((74, 54), (108, 54), 4), zigzag((162, 54), (196, 54), 4)),
        *(label(91, 39, "a"), label(179, 39, "c")),
        *(
            arrow((47, 104), (47, 75)),
            label(61, 96, "u_1"),
            arrow((223, 104), (223, 75)),
            label(237, 96, "u_2"),
        ),
        *(arrow((x, 34), (x, 10)) + label(x + 10, 18, "h") for x in (47, 135, 223)),
    )
