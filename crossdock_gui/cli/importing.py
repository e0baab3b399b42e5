"""The `import` command: from files that are laid out in their own way to a study."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import click

from crossdock_gui import terminal
from crossdock_gui.cli import flags
from crossdock_gui.cli.flags import BAD_INPUT, PATH
from crossdock_gui.cli.writing import Writes
from crossdock_gui.exchange.convert.apply_mapping import Outcome, apply_mapping, findings_of
from crossdock_gui.exchange.convert.questions import Question
from crossdock_gui.exchange.importing import load_study
from crossdock_gui.exchange.layout.blocks import find_blocks
from crossdock_gui.exchange.mapping.guessing import Guess, guess_area, guess_file
from crossdock_gui.exchange.mapping.mapping_file import open_mapping, save_mapping
from crossdock_gui.exchange.mapping.operations import Join
from crossdock_gui.exchange.mapping.relocating import find_sheet, relocated_mapping
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import DESTINATIONS
from crossdock_gui.exchange.read.encodings import ENCODINGS
from crossdock_gui.exchange.read.rereading import read_files
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.planners.readiness import VALUE_NAMES, readiness, with_values
from crossdock_gui.saving import check_target, save_as
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, InputError, Severity, listed, quoted
from crossdock_gui.study.names import header_key, name_key
from crossdock_gui.study.study import Study

_MOST_OPTIONS = 8


@click.command("import")
@click.argument("files", metavar="FILE...", type=PATH, nargs=-1, required=True)
@flags.out
@click.option(
    "--mapping",
    "mappings",
    type=PATH,
    multiple=True,
    help="A mapping saved before. Without one, it is guessed.",
)
@click.option(
    "--into", type=PATH, help="The study to add to. It is not changed, unless it is --out."
)
@click.option("--save-mapping", "kept", type=PATH, help="Write the mapping that was used here.")
@click.option(
    "--answer",
    "answers",
    metavar="NAME=VALUE",
    multiple=True,
    help="The answer to a question that the import asked, or a value that a planner lacks.",
)
@click.option(
    "--as",
    "table",
    type=click.Choice(list(DESTINATIONS), case_sensitive=False),
    metavar="TABLE",
    help="Take the largest table in the file for this one of ours.",
)
@click.option(
    "--encoding", type=click.Choice(list(ENCODINGS)), help="Of CSV files, if it is misjudged."
)
def import_files(
    files: Sequence[Path],
    out: Path,
    mappings: Sequence[Path],
    into: Path | None,
    kept: Path | None,
    answers: Sequence[str],
    table: str | None,
    encoding: str | None,
) -> int:
    """Make a study from files that are laid out in their own way."""
    check_target(out, flags.imported(*files, into))
    if kept and kept.suffix.lower() != ".json":
        raise InputError(f"Can't write {kept.name}. Give a name that ends in .json.")
    if table and mappings:
        raise InputError("A mapping names its own tables. Give either --mapping or --as.")
    study, saved = load_study(into) if into else Study(), list(map(open_mapping, mappings))
    sheets = read_files(files, encoding=encoding or "")
    if saved:
        steps = relocated_mapping(sheets, [step for mapping in saved for step in mapping.steps])
        rest = _unused_sheets(sheets, steps)
    else:
        steps, rest = _guessed(sheets, study, table, files)
    steps = [replace(step, encoding=encoding or step.encoding) for step in steps]
    values = {name: value for mapping in saved for name, value in mapping.values.items()}
    replies: dict[str, str] = {}
    for name, value in flags.named_values(answers).items():
        if declared := next((n for n in VALUE_NAMES if header_key(n) == header_key(name)), None):
            values[declared] = value
        else:
            replies[name.strip()] = value
    study, outcomes = apply_mapping(study, sheets, [_answered(step, replies) for step in steps])
    steps = _with_replies_used(steps, outcomes, replies)
    study = with_values(study, values)
    findings = [
        finding
        for step, outcome in zip(steps, outcomes, strict=True)
        for finding in (*_open_questions(step, outcome), *findings_of(study, outcome))
    ]
    findings.sort(key=lambda finding: (finding.severity, "--answer" not in finding.message))
    with Writes() as writes:
        with writes.file():
            findings += save_as(study, out)
        for step, outcome in zip(steps, outcomes, strict=True):
            _print_step(step, outcome)
        for line in rest:
            click.echo(line)
        terminal.print_findings(findings)
        if kept:
            with writes.file():
                save_mapping(steps, kept, values)
    if errors := [finding for finding in findings if finding.severity is Severity.ERROR]:
        terminal.say(f"Wrote {out}, with {counted(len(errors), 'error')}. The first: {errors[0]}")
        return BAD_INPUT
    terminal.say(f"Wrote {out}")
    _print_readiness(study)
    return 0


def _guessed(
    sheets: Sequence[Sheet], study: Study, table: str | None, files: Sequence[Path]
) -> tuple[list[Step], list[str]]:
    """The steps that are sure, and a line on each table that is left out."""
    if table:
        areas = [(sheet, area) for sheet in sheets for area in find_blocks(sheet)]
        areas.sort(key=lambda each: -each[1].size)
        guesses = [Guess(guess_area(*each, study, table).step, True) for each in areas[:1]]
    else:
        guesses = guess_file(sheets, study)
    rest = [
        f"{guess.step.sheet}, {guess.step.cells}: not imported, as {_doubt_about(guess)}"
        for guess in guesses
        if not guess.sure
    ]
    if not (steps := [guess.step for guess in guesses if guess.sure]):
        raise InputError(
            f"No table in {listed([file.name for file in files])} is surely one of ours. Name the "
            "table with --as; or import it once in the window, save the mapping there, and give it "
            "with --mapping." + "".join(f"\n  {line}" for line in rest[:_MOST_OPTIONS])
        )
    return steps, rest


def _doubt_about(guess: Guess) -> str:
    lacking = [column.name for column in guess.step.lacking()]
    if lacking and not guess.remark:
        return f"no column in it is known as {listed(lacking)} (it is most like {guess.step.table})"
    return guess.remark or f"it may be {guess.step.table}, but nothing in the file confirms that"


def _unused_sheets(sheets: Sequence[Sheet], steps: Sequence[Step]) -> list[str]:
    joins = [each for step in steps for each in step.operations if isinstance(each, Join)]
    readers: list[Step | Join] = [*steps, *joins]
    used = [find_sheet(sheets, each.sheet, each.file) for each in readers]
    unused = (sheet for sheet in sheets if sheet.rows and not any(sheet is each for each in used))
    return [f"{sheet.name}: not imported, as the mapping doesn't name it" for sheet in unused]


def _answered(step: Step, replies: Mapping[str, str]) -> Step:
    for name, value in replies.items():
        step = step.with_answer(name, value)
    return step


def _with_replies_used(
    steps: Sequence[Step], outcomes: Sequence[Outcome], replies: Mapping[str, str]
) -> list[Step]:
    """Each step with the replies to its own questions. One that none asked for is an error."""
    asked = [{name_key(q.name): q.name for q in outcome.questions} for outcome in outcomes]
    names = list(dict.fromkeys(name for each in asked for name in each.values()))
    is_complete = all(outcome.tables for outcome in outcomes)  # else more may be asked later
    for name in replies if is_complete else ():
        if not any(name_key(name) in each for each in asked):
            questions = f"It asks for {listed(map(quoted, names), 'and')}. " if names else ""
            raise InputError(
                f"The import doesn't ask for {quoted(name)}. {questions}The values that a planner "
                f"may lack are {listed(VALUE_NAMES, 'and')}."
            )
    return [
        _answered(step, {name: value for name, value in replies.items() if name_key(name) in own})
        for step, own in zip(steps, asked, strict=True)
    ]


def _open_questions(step: Step, outcome: Outcome) -> list[Finding]:
    return [
        question.finding(step.table, _how_to_answer(question), as_error=True)
        for question in outcome.questions
        if question.is_open
    ]


def _how_to_answer(question: Question) -> str:
    shown = [
        key if key.split()[0].lower() in label.lower().split() else f"{key} ({label})"
        for key, label in list(question.options.items())[:_MOST_OPTIONS]
    ]
    if not shown:
        return f'Give --answer "{question.name}=VALUE".'
    others = ["another"] * (len(question.options) > _MOST_OPTIONS or question.typed is not None)
    return f'Give --answer "{question.name}=VALUE", where VALUE is {listed([*shown, *others])}.'


def _print_step(step: Step, outcome: Outcome) -> None:
    rows = [f"{counted(len(table.filled), 'row')} for {table.name}" for table in outcome.tables]
    click.echo(
        f"{step.sheet}, {step.cells}: {listed(rows or ['no rows until it is answered'], 'and')}"
    )
    for operation in step.operations:
        click.echo(f"  {operation}")
    for title, target in (*step.columns.items(), *step.roles.items()):
        unit = f" (in {step.units[title]})" if step.units.get(title) else ""
        click.echo(f"  {title}{unit} -> {target or '(leave out)'}")
    answers = {question.name: question.answer for question in outcome.questions if question.answer}
    for name, value in (*step.fixed.items(), *answers.items()):
        click.echo(f"  {name} = {value}")


def _print_readiness(study: Study) -> None:
    """For the planners whose freight the study has."""
    for each in readiness(study):
        if each.planner.applies_to(study):
            click.echo(f"{each.question} (crossdock solve {each.planner.name}): {each.status}.")
            for column in each.values if each.can_answer else ():
                need = "Needed" if column.required else "Optional"
                click.echo(f'  {need}: --answer "{column.name}=VALUE". {column.help}')
