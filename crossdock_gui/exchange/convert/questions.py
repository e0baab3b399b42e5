"""What an import can't tell from the file, and so asks.

A question arises where the doubt does, while a step is carried out. Its answer is kept in the step
by the question's name, so the dialog, the command line and a saved mapping all answer alike.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Column, Kind

_NUMBER = Column("", Kind.NUMBER)


@dataclass(frozen=True)
class Question:
    name: str
    message: str  # what was found, and the question itself
    options: Mapping[str, str] = field(default_factory=dict)  # each answer with its label
    typed: Kind | None = None  # an answer of this kind may be typed, besides any options
    required: bool = False  # without an answer, numbers are missing or may be wrong
    default: str = ""  # the option that holds until there is an answer
    answer: str = ""
    column: str = ""  # ours, whose cells can't be read until there is an answer

    @property
    def is_open(self) -> bool:
        return not self.answer

    def finding(self, table: str, remedy: str, *, as_error: bool = False) -> Finding:
        meanwhile = (
            f" Until you answer: {self.options[self.default].lower()}." if self.default else ""
        )
        severity = Severity.ERROR if as_error and self.required else Severity.WARNING
        return Finding(f"{self.message}{meanwhile} {remedy}", table, None, self.column, severity)


class Inquiry:
    """Gives one step's answers, and collects its questions and its notes on what was done."""

    def __init__(self, answers: Mapping[str, str] | None = None) -> None:
        self._answers = {name_key(name): answer for name, answer in (answers or {}).items()}
        self.questions: dict[str, Question] = {}
        self.notes: list[str] = []

    def note(self, *messages: str) -> None:
        self.notes += [message for message in messages if message not in self.notes]

    def given(self, name: str) -> str:
        """The answer as it was given, without asking."""
        return self._answers.get(name_key(name), "").strip()

    def ask(self, question: Question) -> str:
        """The answer, or else the default. An answer that doesn't fit leaves the question open."""
        given = self.given(question.name)
        fitting = (key for key, label in question.options.items() if _is(given, key, label))
        answer = next(fitting, "")
        if given and not answer:
            if question.typed is Kind.TEXT or (question.typed and _positive(given)):
                answer = given
            else:
                fault = "is no number above 0" if question.typed else "is not among the choices"
                message = f"{question.message} The answer {quoted(given)} {fault}."
                question = replace(question, message=message, required=True)
        self.questions[question.name] = replace(question, answer=answer)
        return answer or question.default

    def ask_number(self, name: str, message: str, column: str) -> float | None:
        question = Question(name, message, typed=Kind.NUMBER, required=True, column=column)
        return _positive(self.ask(question))


def _is(given: str, *spellings: str) -> bool:
    return bool(given) and name_key(given) in map(name_key, spellings)


def _positive(text: str) -> float | None:
    number = to_cell(_NUMBER, text)
    return number if isinstance(number, float) and 0 < number < 1e12 else None
