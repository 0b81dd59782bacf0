"""Draw each copy's numbers from the seed, again and again until they are fit to set."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import count
from random import Random
from typing import NamedTuple

from . import first_half, second_half
from .district import District, draw_district
from .question import Question, Unfit, need, need_sound

Maker = Callable[[District, Random], Question]
HALVES: dict[int, Sequence[Maker]] = {1: first_half.QUESTIONS, 2: second_half.QUESTIONS}
TRIES = 25  # at one question, before its district is given up
FUSSY = first_half.linear_program, first_half.backwards  # these rule out most districts, quickly


class Paper(NamedTuple):
    """One copy of the exam on the first or second `half` of the course."""

    half: int
    number: int
    district: District
    questions: list[Question]

    @property
    def name(self) -> str:
        """Of its files."""
        return f"exam{self.half}_{self.number:03}"


def papers(seed: int, half: int) -> Iterator[Paper]:
    """Copies 1, 2 and so on, each with other numbers. A copy does not depend on those after it."""
    used: list[object] = []
    fussy_first: list[Maker] = [make for make in FUSSY if make in HALVES[half]]
    fussy_first += [make for make in HALVES[half] if make not in FUSSY]
    for number in count(1):
        rng = Random(f"{seed} {half} {number}")  # text is hashed, so near seeds are unrelated
        while len(used) < number:
            with suppress(Unfit):
                district = draw_district(rng)
                figures = list(district.worths.values()), [pair.cost for pair in district.pairs]
                need(figures not in used)
                made = {make: _question(make, district, rng) for make in fussy_first}
                used.append(figures)
        yield Paper(half, number, district, [made[make] for make in HALVES[half]])


def _question(make: Maker, district: District, rng: Random) -> Question:
    for _ in range(TRIES):
        before = rng.getstate()
        with suppress(Unfit):
            question = make(district, rng)
            for part in question.parts:
                need_sound(part)
            return question
        need(rng.getstate() != before)  # if it drew nothing, another try would end the same way
    raise Unfit
