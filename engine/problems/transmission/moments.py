"""The moment on each pulley, whether its load is a power, a torque, a share or what is left."""

from collections.abc import Iterator

from engine.phrases import Symbol
from engine.problems.drive import Drive, is_horsepower, watts
from engine.problems.transmission.data import Transmission
from engine.units import N_M
from engine.worksheet.formula import Formula, Given, Ref, either, signed, total
from engine.worksheet.sheet import Worksheet
from engine.worksheet.step import Mistake


def add_moments(sheet: Worksheet, problem: Transmission) -> list[Ref]:
    """Adds ω and the moments, and returns the moments from the left."""
    loads = _Loads(problem)
    if loads.drive:
        loads.drive.add_omega(sheet)
    formulas = {index: loads.moment(index) for index in loads.in_order_of_names}
    while formulas:
        # In the order of the names, except that a moment waits for those that it is found from.
        index = next(
            index
            for index, formula in formulas.items()
            if all(ref.name in sheet.steps for ref in formula.references())
        )
        loads.add(sheet, index, formulas.pop(index))
    return loads.moments


class _Loads:
    def __init__(self, problem: Transmission) -> None:
        self.pulleys = problem.pulleys
        self.names = problem.names
        self.moments = [
            Ref(f"moment.{number}", Symbol("M", name), N_M)
            for number, name in enumerate(self.names, 1)
        ]
        self.driver = next(index for index, pulley in enumerate(self.pulleys) if pulley.driver)
        in_horsepower = any(p.power and is_horsepower(p.power) for p in self.pulleys)
        self.drive = Drive(problem.speed, in_horsepower) if problem.speed else None

    @property
    def in_order_of_names(self) -> list[int]:
        return sorted(range(len(self.names)), key=lambda i: (len(self.names[i]), self.names[i]))

    def add(self, sheet: Worksheet, index: int, formula: Formula) -> None:
        pulley = self.pulleys[index]

        def mistakes() -> Iterator[Mistake]:
            if self.drive and (power := self._power(index)):
                yield from self.drive.moment_mistakes(power)
            if not pulley.driver:
                yield Mistake("unshared_power", self.moments[self.driver])

        sheet.add(
            self.moments[index],
            formula,
            topic="moment_from_balance" if pulley.from_balance else "moment",
            at=self.names[index],
            mistakes=mistakes,
            asked=pulley.torque is None,
        )

    def moment(self, index: int) -> Formula:
        pulley = self.pulleys[index]
        routes = []
        if self.drive and (power := self._power(index)):
            routes.append(self.drive.moment(power))
        if pulley.torque is not None:
            routes.append(Given(self.moments[index].symbol, pulley.torque, N_M))
        elif pulley.share is not None:
            routes.append(self._share(index) * self.moments[self.driver])
        elif pulley.from_balance:
            routes.append(self._balance(index, dict(enumerate(self.moments))))
        return either(*routes)

    def _power(self, index: int) -> Formula | None:
        """None where torques are among the loads that it would follow from."""
        pulley = self.pulleys[index]
        if pulley.power:
            return watts(pulley.power, self.names[index])
        if pulley.share is not None:
            whole = self._power(self.driver)
            return whole and self._share(index) * whole
        if any(other.torque is not None for other in self.pulleys):
            return None
        powers = {i: power for i in self._others(index) if (power := self._power(i))}
        return self._balance(index, powers)

    def _share(self, index: int) -> Formula:
        return Given(Symbol("k", self.names[index]), self.pulleys[index].share or 0.0)

    def _others(self, index: int) -> list[int]:
        """The pulleys whose loads are known before this one's is."""
        by_driver = self.pulleys[index].driver
        return [
            i
            for i in sorted(
                self.in_order_of_names, key=lambda i: self.pulleys[i].driver == by_driver
            )
            if i != index and not (by_driver and self.pulleys[i].share is not None)
        ]

    def _balance(self, index: int, loads: dict[int, Formula]) -> Formula:
        sign = self.pulleys[index].sign
        rest = total(signed(-sign * self.pulleys[i].sign, loads[i]) for i in self._others(index))
        shares = [self._share(i) for i, p in enumerate(self.pulleys) if p.share is not None]
        return rest / (1 - total(shares)) if shares and sign > 0 else rest
